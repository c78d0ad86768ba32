package org.millrig.rigs.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.rigs.Millrig;

class SignalsCommandTest {
  @Test
  void listsEachSignalWithItsAddresses() {
    assertThat(Millrig.run("signals", "specht-small").ok().out())
        .containsPattern("rotor.speed +output +rpm .*modbus input 0");

    JsonNode speed = Millrig.run("signals", "specht-small", "--json").ok().json().at("/signals/0");
    assertThat(speed.get("name").asText()).isEqualTo("rotor.speed");
    assertThat(speed.get("unit").asText()).isEqualTo("rad/s");
    assertThat(speed.get("points").findValuesAsText("adapter")).containsExactly("modbus", "opcua");
  }

  @ParameterizedTest
  @CsvSource({"csv,30001", "iec,END_VAR", "nodeset,<UANodeSet"})
  void exportsToStandardOutputOrAFile(String format, String expected, @TempDir Path temp)
      throws IOException {
    String printed = Millrig.run("signals", "pilger-mill", "--format", format).ok().out();
    Millrig.run("signals", "pilger-mill", "--format", format, "--output", temp.resolve("map")).ok();

    assertThat(printed).contains(expected).isEqualTo(Files.readString(temp.resolve("map")));
  }

  @Test
  void saysSoIfThereIsNoMapToExport(@TempDir Path temp) throws IOException {
    Path rig =
        Files.writeString(
            temp.resolve("rig.yaml"), "{format: 1, name: bare, masses: {a: {inertia: 1 kg*m^2}}}");
    Millrig.Result result = Millrig.run("signals", rig, "--format", "iec");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("no Modbus map");
  }
}
