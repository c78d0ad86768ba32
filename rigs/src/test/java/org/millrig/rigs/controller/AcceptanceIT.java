package org.millrig.rigs.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
  void itsProcessTripsOnAStoppedHeartbeatInRealTime() {
    String controller =
        "'"
            + Millrig.ROOT.resolve("millrig")
            + "' controller plate-mill-stepped --modbus 127.0.0.1:{modbus.port}";
    List<String> args =
        new ArrayList<>(
            List.of(
                "test",
                "acceptance/stepped/trip-heartbeat",
                "--controller-command",
                controller,
                "--allow-overruns",
                "100%",
                "--timeout",
                "2min"));
    args.addAll(Millrig.onFreePorts("plate-mill-stepped"));

    assertThat(Millrig.launch(args.toArray()).await().ok().out()).contains("real time", "1 passed");
  }
}
