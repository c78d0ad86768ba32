package org.millrig.rigs.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.core.failure.BadInputException;

class VariationTest {
  private static List<String> texts(String option) {
    return Variation.parse(option).levels().stream().map(Level::text).toList();
  }

  @Test
  void aRangeTakesEqualStepsInTheUnitOfItsStart() {
    assertThat(texts("a=500ms..2s:4")).containsExactly("500 ms", "1000 ms", "1500 ms", "2000 ms");
  }

  @Test
  void aBareStartTakesTheUnitOfTheEnd() {
    assertThat(texts("a=0.1..0.3 ohm:3")).containsExactly("0.1 ohm", "0.2 ohm", "0.3 ohm");
  }

  @Test
  void aLogRangeTakesEqualRatios() {
    assertThat(texts("a=1..100:3:log")).containsExactly("1", "10", "100");
  }

  @Test
  void listsRangesFilesAndBracketsMix() {
    assertThat(texts("a=5%, 10..20%:2,../x.csv,{min: 1 ohm, max: [1, 2]}"))
        .containsExactly("5%", "10 %", "20 %", "../x.csv", "{min: 1 ohm, max: [1, 2]}");
  }

  @Test
  void aValueMayHaveAName() {
    assertThat(Variation.parse("a=rigid=[[1 rad, 9 N*m]]").levels())
        .containsExactly(new Level("rigid", "[[1 rad, 9 N*m]]", OptionalDouble.empty()));
  }

  @Test
  void closeValuesKeepTheDigitsThatTellThemApart() {
    assertThat(texts("a=1000000..1000001N*m:5"))
        .doesNotHaveDuplicates()
        .startsWith("1e6 N*m", "1.00000025e6 N*m");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a | lacks a key or a value",
        "a=1,,2 | lacks a key or a value",
        "a=1s..2s | needs a count",
        "a=1s..2s:1 | needs a count",
        "a=1s..2s:99999999999 | needs a count",
        "a=1s..2rpm:3 | not a time",
        "a=1s..2:3 | has no unit",
        "a=0s..2s:3:log | above 0"
      })
  void aBadVariationSaysWhy(String option, String cause) {
    assertThatThrownBy(() -> Variation.parse(option))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--vary", cause);
  }
}
