package org.millrig.config.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.millrig.core.failure.BadInputException;

class DamagedScenarioTest {
  private static final List<String> DEBRIS =
      List.of(
          "", " ", "\n", "\t", ":", ": ", "-", "- ", "[", "]", "{", "}", "(", ")", ",", "=", "<",
          "#", "\"", "*", "&a ", "/", ".", "%", "0", "-1", "1e999", "NaN", "null", " not ", " and ",
          "abs", "\\0", "é", "[]", "{}");

  private Path folder;

  @BeforeProperty
  void copyFixtures() throws IOException {
    folder = Files.createTempDirectory("scenario");
    Bench.copyTo(folder);
  }

  @AfterProperty
  void removeFixtures() throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }

  @Property(tries = 1_000, seed = "5")
  void isReadOrRefusedWithALine(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int blows)
      throws IOException {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(Files.readString(Bench.FOLDER.resolve("every-key.yaml")));
    for (int i = 0; i < blows; i++) {
      int at = random.nextInt(text.length());
      int length = random.nextInt(random.nextBoolean() ? 3 : 25);
      text.replace(at, at + length, DEBRIS.get(random.nextInt(DEBRIS.size())));
    }
    Path file = Files.writeString(folder.resolve("damaged.yaml"), text);

    try {
      assertThat(Bench.read(file).get(0).script().conditions()).isNotEmpty();
    } catch (BadInputException e) {
      assertThat(e.problems()).as("%s", text).isNotEmpty().allMatch(problem -> problem.line() > 0);
    }
  }
}
