package org.millrig.rigs.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millrig.rigs.Millrig;

class CheckCommandTest {
  private static final String UNDAMPED =
      """
      format: 1
      name: two masses
      masses:
        a: {gd2: 4 t*m^2}
        b: {inertia: 4000 kg*m^2}
      links:
        gear: {from: a, to: b, ratio: 2, stiffness: 2 MN*m/rad}
      """;

  @TempDir Path temp;

  private Path saved(String text) throws IOException {
    return Files.writeString(temp.resolve("my rig.yaml"), text);
  }

  @Test
  void saysHowTheRigWasUnderstood() throws IOException {
    JsonNode json = Millrig.run("check", saved(UNDAMPED), "--json").ok().json();

    assertThat(json.get("total_inertia").asDouble()).isEqualTo(1000 + 4000 / 4.0);
    // Both masses are 4000 kg·m² on the slow side: ω² = k ÷ 2000.
    assertThat(json.get("fastest_mode_hz").asDouble())
        .isCloseTo(Math.sqrt(1000) / (2 * Math.PI), within(0.01));
    assertThat(json.at("/warnings/0/line").asInt()).isEqualTo(7);
  }

  @Test
  void aWarningFailsOnlyAStrictCheck() throws IOException {
    Path rig = saved(UNDAMPED);
    Millrig.Result result = Millrig.run("check", rig).ok();

    assertThat(result.err()).contains("warning: " + rig + ":7: links.gear: has no damping");
    assertThat(result.out()).contains("is valid, with 1 warning.");
    assertThat(Millrig.run("check", rig, "--strict").status()).isEqualTo(1);
  }

  @Test
  void aWrongFileGetsStatusTwoAndItsLine() throws IOException {
    Millrig.Result result = Millrig.run("check", saved(UNDAMPED.replace("stiffness", "stifness")));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .contains("my rig.yaml:7: links.gear: unknown key 'stifness'. Did you mean 'stiffness'?")
        .doesNotContain("Exception");
  }

  @Test
  void printsTheNameplateFit() {
    assertThat(Millrig.run("check", "hot-strip-stand").ok().out())
        .contains("Fitted circuit: {r1:")
        .containsPattern("rotor_voltage +3000 V +3000 V");
  }

  @Test
  void aDeviceThatDoesNotAnswerIsStatusThree() throws IOException {
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Path rig =
          saved(
              UNDAMPED
                  + "modbus: {clients: {drive: {host: 127.0.0.1, port: "
                  + mute.getLocalPort()
                  + ", timeout: 100 ms, map: [{signal: a.speed, table: holding, address: 0, type: int16}]}}}");

      Millrig.Result result = Millrig.run("check", rig, "--connect", "--json");

      assertThat(result.status()).isEqualTo(3);
      assertThat(result.json().get("ok").asBoolean()).isFalse();
      assertThat(result.err()).contains("drive");
    }
  }
}
