package org.millrig.rigs.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millrig.rigs.Millrig;

class OpcUaSecuredServerIT {
  private static final String PASSWORD = "s3cret-for-the-test";
  private static final String SETPOINT = "main.resistance_setpoint";
  private static final String SECTION =
      """
      opcua:
        certificates: keys
        server: {port: 0, security: sign, user: plc, password: {env: RIG_TEST_PASSWORD}}
      """;

  @TempDir Path folder;

  @Test
  void onlyATrustedClientWithThePasswordGetsIn() throws IOException {
    Path keys = folder.resolve("keys");
    Path recording = folder.resolve("recording");
    ProcessBuilder run =
        Millrig.command(
            "run",
            Bench.rig(folder, SECTION),
            "--wait",
            "sleep",
            "--log-traffic",
            "--record",
            recording);
    run.environment().put("RIG_TEST_PASSWORD", PASSWORD);
    try (NodePeer client = NodePeer.client(folder);
        Millrig rig = Millrig.launch(run).awaitReady()) {
      String url = rig.address("opcua");
      assertThat(client.ask("endpoints", "url", url).findValuesAsText("mode"))
          .containsOnly("Sign", "SignAndEncrypt");
      client.refusal("connect", "url", url, "user", "plc", "password", PASSWORD);
      client.refusal("connect", login(url, "Sign", "Basic256Sha256", PASSWORD));

      String thumbprint =
          Millrig.run("trust", "--certificates", keys, "--json")
              .ok()
              .json()
              .at("/rejected/0/thumbprint")
              .asText();
      assertThat(rig.output())
          .contains("is not trusted", "millrig trust " + thumbprint + " --certificates " + keys);
      Millrig.run("trust", thumbprint, "--certificates", keys).ok();

      assertThat(
              client.refusal("connect", login(url, "Sign", "Basic256Sha256", "wrong-" + PASSWORD)))
          .containsAnyOf("BadIdentityTokenInvalid", "BadUserAccessDenied");
      client.refusal("connect", "url", url, "mode", "Sign", "policy", "Basic256Sha256");
      double setpoint = 0.5;
      for (String mode : List.of("Sign", "SignAndEncrypt")) {
        for (String policy :
            List.of("Basic256Sha256", "Aes128_Sha256_RsaOaep", "Aes256_Sha256_RsaPss")) {
          client.ask("connect", login(url, mode, policy, PASSWORD));
          assertThat(client.read(SETPOINT)).isEqualTo(setpoint);
          setpoint /= 2;
          assertThat(client.write(SETPOINT, "Double", setpoint)).isEqualTo("Good");
        }
      }

      Millrig.run("trust", "--remove", thumbprint, "--certificates", keys).ok();
      client.refusal("connect", login(url, "Sign", "Basic256Sha256", PASSWORD));
      rig.interrupt();
      assertThat(rig.output())
          .contains(
              "a login from 127.0.0.1 was refused", "s=" + SETPOINT + " = Double 0.25 -> Good")
          .doesNotContain(PASSWORD);
    }
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(keys.resolve("own/private-key.der"))))
        .isEqualTo("rw-------");
    try (Stream<Path> files = Files.walk(recording)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
                      .doesNotContain(PASSWORD));
    }
    Millrig.run("replay", recording).ok();
  }

  @Test
  void thePasswordIsNeededOnlyToRun() {
    Path rig = Bench.rig(folder, SECTION);

    Millrig.run("simulate", rig, "--duration", "10ms").ok();
    Millrig.Result run = Millrig.run("run", rig, "--wait", "sleep", "--duration", "10ms");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("RIG_TEST_PASSWORD", "is not set");
    assertThat(folder.resolve("keys")).doesNotExist();
  }

  private static Object[] login(String url, String mode, String policy, String password) {
    return new Object[] {
      "url", url, "mode", mode, "policy", policy, "user", "plc", "password", password
    };
  }
}
