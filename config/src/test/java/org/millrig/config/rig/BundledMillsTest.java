package org.millrig.config.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.millrig.io.AdapterSpec;

class BundledMillsTest {
  static List<String> names() {
    return BundledMills.NAMES;
  }

  @ParameterizedTest
  @MethodSource("names")
  void loadsWithoutAWarningAndServesModbus(String name) {
    Rig rig = Rigs.load(name);

    assertThat(rig.name()).isEqualTo(name);
    assertThat(rig.warnings()).isEmpty();
    assertThat(rig.adapters()).extracting(AdapterSpec::name).contains("modbus");
  }
}
