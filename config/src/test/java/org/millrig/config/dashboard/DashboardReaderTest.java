package org.millrig.config.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.config.rig.RigSource;
import org.millrig.config.rig.Rigs;
import org.millrig.core.failure.BadInputException;
import org.millrig.io.dashboard.DashboardSpec;
import org.millrig.io.dashboard.Token;
import org.millrig.io.secret.Secret;

class DashboardReaderTest {
  private static DashboardSpec read(String section) {
    String rig =
        "format: 1\nname: bench\nmasses:\n  rotor: {inertia: 1 kg*m^2}\ndashboard: "
            + section
            + "\n";
    return (DashboardSpec) Rigs.load(new RigSource("bench.yaml", rig)).adapters().get(0);
  }

  @Test
  void listensOnLoopbackWithoutATokenByDefault() {
    DashboardSpec spec = read("{}");

    assertThat(spec.host()).isEqualTo("127.0.0.1");
    assertThat(spec.port()).isEqualTo(8080);
    assertThat(spec.token()).isEmpty();
  }

  @Test
  void notesWhereTheTokenIsKeptWithoutFetchingIt() {
    DashboardSpec spec =
        read("{host: 0.0.0.0, names: [rig.example], token: {env: NOT_SET_ANYWHERE}}");

    assertThat(spec.token()).contains(new Token(new Secret.FromEnvironment("NOT_SET_ANYWHERE")));
    assertThat(spec.names()).containsExactly("rig.example");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{host: 0.0.0.0} | needs a token",
        "{host: \"::\"} | needs a token",
        "{host: 127.0.0.1.example} | needs a token",
        "{names: [rig.example]} | needs a token",
        "{host: \"localhost:8080\"} | with no port",
        "{names: [\"http://rig\"], token: {env: A}} | must be a host name",
        "{token: {env: $A}} | with no $",
        "{port: 70000} | 65",
        "{prot: 80} | port"
      })
  void saysWhatIsWrong(String section, String message) {
    assertThatThrownBy(() -> read(section))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bench.yaml:5")
        .hasMessageContaining(message);
  }

  @Test
  void refusesATokenWrittenInTheRigWithoutRepeatingIt() {
    assertThatThrownBy(() -> read("{token: made-up-for-this-test}"))
        .hasMessageContaining("{env: VARIABLE}")
        .hasMessageNotContaining("made-up");
  }
}
