package org.millrig.rigs.opcua;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millrig.rigs.Millrig;

/** The bundled plate mill, as node-opcua's client finds it. */
class OpcUaServerIT {
  private static final String SETPOINT = "main.resistance_setpoint";

  @TempDir static Path folder;
  private static Millrig rig;
  private static NodePeer client;

  @BeforeAll
  static void start() {
    client = NodePeer.client(folder);
    ProcessBuilder run = Millrig.command("run", "plate-mill", "--set", "rolling.enable=false");
    List<String> command = new ArrayList<>(run.command());
    command.addAll(Millrig.onFreePorts("plate-mill"));
    run.command(command)
        .environment()
        .put("XDG_CONFIG_HOME", folder.resolve("settings").toString());
    rig = Millrig.launch(run).awaitReady();
    client.ask("connect", "url", rig.address("opcua"));
  }

  @AfterAll
  static void stop() {
    client.close();
    rig.close();
  }

  @Test
  void raisingTheResistanceLowersTheTorque() {
    assertThat(client.write(SETPOINT, "Double", 0.034)).isEqualTo("Good");
    Bench.until("the resistance is low", () -> client.read("main.resistance") < 0.035);
    double before = client.read("main.torque");
    assertThat(before).isGreaterThan(10e3);

    assertThat(client.write(SETPOINT, "Double", 1.2)).isEqualTo("Good");

    assertThat(client.read(SETPOINT)).isEqualTo(1.2);
    Bench.until("the torque has fallen", () -> client.read("main.torque") < before / 4);
  }

  @Test
  void aSubscriptionAt10MsDeliversValues10MsOfSimulatedTimeApart() {
    client.ask(
        "subscribe", "signals", List.of("sim.time", "sim.step"), "sampling", 10, "publishing", 50);
    Bench.until("100 values have come", () -> client.ask("notified").get("sim.time").size() > 100);

    JsonNode notified = client.ask("notified");
    JsonNode times = notified.get("sim.time");
    for (int i = 1; i < 100; i++) {
      assertThat(times.get(i).get("value").asDouble() - times.get(i - 1).get("value").asDouble())
          .isCloseTo(0.010, within(1e-9));
      assertThat(times.get(i).get("time").asLong() - times.get(i - 1).get("time").asLong())
          .isEqualTo(10);
      assertThat(notified.get("sim.step").get(i).get("time")).isEqualTo(times.get(i).get("time"));
    }
  }

  @Test
  void aSubscriptionAt1MsLosesNoStepAndPublishesAsFastAsAsked() {
    JsonNode revised =
        client.ask("subscribe", "signals", List.of("sim.step"), "sampling", 0, "publishing", 5);
    assertThat(revised.get("publishing").asDouble()).isEqualTo(5);
    assertThat(revised.get("sampling").asDouble()).isEqualTo(1);
    Bench.until("500 values have come", () -> client.ask("notified").get("sim.step").size() > 500);

    List<Long> steps =
        client.ask("notified").get("sim.step").findValues("value").stream()
            .map(JsonNode::asLong)
            .limit(500)
            .toList();
    assertThat(steps).isSorted().doesNotHaveDuplicates().endsWith(steps.get(0) + 499);
    client.ask("connect", "url", rig.address("opcua"));
  }

  @Test
  void aSessionGetsNoDiagnosticNodes() {
    JsonNode summary =
        client.ask(
            "browse",
            "names",
            List.of("Server", "ServerDiagnostics", "SessionsDiagnosticsSummary"));

    assertThat(summary.get("children").fieldNames())
        .toIterable()
        .containsOnly("SessionDiagnosticsArray", "SessionSecurityDiagnosticsArray");
  }

  @Test
  void twentyThousandReadsShowNoTornValue() {
    JsonNode count = client.ask("countTorn", "reads", 20_000, "stepMillis", 1);

    assertThat(count.get("torn").asInt()).isZero();
    assertThat(count.get("steps").asInt()).as("different steps read").isGreaterThan(100);
  }

  @Test
  void badWritesAreRefusedAndChangeNothing() {
    assertThat(client.write(SETPOINT, "Double", 0.25)).isEqualTo("Good");
    double errors = client.read("opcua.errors");

    assertThat(client.write(SETPOINT, "Double", "NaN")).isEqualTo("BadOutOfRange");
    assertThat(client.write(SETPOINT, "Double", "Infinity")).isEqualTo("BadOutOfRange");
    assertThat(client.write(SETPOINT, "Double", 1.3)).isEqualTo("BadOutOfRange");
    assertThat(client.write(SETPOINT, "Double", List.of(0.5))).isEqualTo("BadTypeMismatch");
    assertThat(client.write(SETPOINT, "Float", 0.5)).isEqualTo("BadTypeMismatch");
    assertThat(client.write(SETPOINT, "String", "0.5")).isEqualTo("BadTypeMismatch");
    assertThat(
            client
                .ask(
                    "write",
                    "values",
                    List.of(
                        Map.of(
                            "signal",
                            SETPOINT,
                            "type",
                            "Double",
                            "value",
                            0.5,
                            "status",
                            "BadSensorFailure")))
                .get(0)
                .asText())
        .isEqualTo("BadWriteNotSupported");
    assertThat(client.write("rotor.speed", "Double", 0)).isEqualTo("BadNotWritable");
    assertThat(client.write("opcua.connected", "Boolean", false)).isEqualTo("BadNotWritable");
    assertThat(client.write(SETPOINT + "/EURange", "Double", 0)).isEqualTo("BadNotWritable");
    assertThat(client.write("main.breaker_dead", "Boolean", true)).isEqualTo("BadNodeIdUnknown");

    assertThat(client.read(SETPOINT)).isEqualTo(0.25);
    assertThat(client.read("rotor.speed")).isGreaterThan(1);
    Bench.until("each is counted", () -> client.read("opcua.errors") >= errors + 11);
    assertThat(rig.output())
        .contains("a write to " + SETPOINT + " was refused: Bad_TypeMismatch. It takes one Double");
  }

  @Test
  void eachPartIsAFolderOfSignalsWithUnitsAndRanges() {
    JsonNode motor = client.ask("browse", "names", List.of("main")).get("children");
    assertThat(motor.fieldNames())
        .toIterable()
        .contains("torque", "current", "breaker")
        .doesNotContain("breaker_dead");

    JsonNode setpoint = client.ask("browse", "names", List.of("main", "resistance_setpoint"));
    assertThat(setpoint.at("/children/EURange/high").asDouble()).isEqualTo(1.2);
    assertThat(setpoint.at("/children/EngineeringUnits/displayName/text").asText())
        .isEqualTo("ohm");
    assertThat(setpoint.get("access").asInt()).isEqualTo(3);
    assertThat(setpoint.get("fastest").asDouble()).isEqualTo(1);

    JsonNode current = client.ask("browse", "names", List.of("main", "current"));
    assertThat(current.at("/children/EngineeringUnits/unitId"))
        .isEqualTo(client.ask("unitId", "name", "ampere"));
    assertThat(current.get("access").asInt()).isEqualTo(1);
    assertThat(
            client
                .ask(
                    "read",
                    "signals",
                    List.of(
                        "main.breaker", "sim.heartbeat", "sim.echo", "sim.step", "rolling.pass"))
                .findValuesAsText("type"))
        .containsExactly("Boolean", "UInt16", "UInt16", "Int64", "UInt32");
  }

  @Test
  void silentAndFleetingConnectionsLockNobodyOut() throws IOException {
    List<Socket> silent = new ArrayList<>();
    try {
      // More than the server's limit of 200.
      for (int i = 0; i < 250; i++) {
        silent.add(new Socket(InetAddress.getLoopbackAddress(), rig.port("opcua")));
      }
      for (int i = 0; i < 1_000; i++) {
        new Socket(InetAddress.getLoopbackAddress(), rig.port("opcua")).close();
      }
      double step = client.read("sim.step");

      client.ask("connect", "url", rig.address("opcua"));

      Bench.until("the mill has stepped on", () -> client.read("sim.step") > step);
    } finally {
      for (Socket socket : silent) {
        socket.close();
      }
    }
  }

  @Test
  void aClientThatIsKilledCanComeBack() {
    client.ask("subscribe", "signals", List.of("sim.step"), "sampling", 10, "publishing", 50);
    double step = client.read("sim.step");
    client.close();

    client = NodePeer.client(folder);
    client.ask("connect", "url", rig.address("opcua"));

    assertThat(client.read("sim.step")).isGreaterThan(step);
    assertThat(client.write(SETPOINT, "Double", 0.1)).isEqualTo("Good");
  }

  @Test
  void anUnsecuredServerMakesNoKey() {
    assertThat(folder.resolve("settings")).doesNotExist();
  }

  @Test
  void aPortInUseIsNamed() {
    Path second = Bench.rig(folder, "opcua: {server: {port: " + rig.port("opcua") + "}}");

    Millrig.Result result = Millrig.run("run", second, "--wait", "sleep", "--duration", "10ms");

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("port " + rig.port("opcua"), "in use", "--port opcua=");
  }
}
