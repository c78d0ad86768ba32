package org.millrig.rigs.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.millrig.rigs.Millrig;

/** The acceptance suite over real sockets. */
class AcceptanceIT {
  @ParameterizedTest
  @ValueSource(strings = {"modbus", "opcua"})
  void theReferenceControllerPassesInLockstep(String protocol, @TempDir Path folder)
      throws IOException {
    Path junit = folder.resolve("junit.xml");

    // Bursts of 20 halve the exchanges, and show that the logic does not depend on the scan.
    Millrig.run(
            "test",
            "acceptance",
            "--lockstep",
            "--lockstep-steps",
            20,
            "--over",
            protocol,
            "--junit",
            junit)
        .ok();

    assertThat(Files.readString(junit)).contains("tests=\"" + Defects.BY_SCENARIO.size() + "\"");
  }

  @Test
  void itsProcessTripsOnAStoppedHeartbeatInRealTime(@TempDir Path folder) throws IOException {
    // The bundled scenario, with room for the late steps of a busy machine.
    Path suite = Millrig.ROOT.resolve("rigs/scenarios");
    Path scenario = folder.resolve("heartbeat.yaml");
    Files.writeString(
        scenario,
        Files.readString(suite.resolve("stepped/trip-heartbeat.yaml"))
                .replace("../setup", suite.resolve("setup").toString())
            + "allow_overruns: 100 %\n");

    Millrig.Result result =
        Millrig.launch(
                "test",
                scenario,
                "--wait",
                "sleep",
                "--timeout",
                "2min",
                "--port",
                "modbus=0",
                "--port",
                "opcua=0",
                "--port",
                "dashboard=0",
                "--controller-command",
                "'"
                    + Millrig.ROOT.resolve("millrig")
                    + "' controller plate-mill-stepped --modbus 127.0.0.1:{modbus.port}")
            .await()
            .ok();

    assertThat(result.out()).contains("real time");
  }
}
