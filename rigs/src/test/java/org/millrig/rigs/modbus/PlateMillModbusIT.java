package org.millrig.rigs.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.millrig.rigs.modbus.Peers.eventually;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.millrig.rigs.Millrig;

/** The bundled plate mill, by the addresses that its users rely on. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PlateMillModbusIT {
  private static Millrig rig;
  private static Mbpoll mbpoll;

  @BeforeAll
  static void start() {
    rig = Millrig.live("plate-mill", "--set", "rolling.enable=false");
    mbpoll = Mbpoll.tcp(rig);
  }

  @AfterAll
  static void stop() {
    rig.close();
  }

  @Test
  @Order(1)
  void raisingTheResistanceLowersTheTorque() {
    // Between passes the motor settles on the idle load: 50,000 lbf*ft is 67.8 kN*m.
    eventually("the motor carries the idle load", () -> mbpoll.input(1) >= 60);
    mbpoll.run("-t 4 -r 0", 1200).ok();
    eventually("the torque falls", () -> mbpoll.input(1) < 20);
    assertThat(mbpoll.read("-t 4 -r 0")).isEqualTo(1200);
    assertThat(mbpoll.input(0) / 100).isBetween(50.0, 53.58);
  }

  @Test
  @Order(2)
  void aPollingPlcIsServedAndItsDeathBringsTheSafeValues(@TempDir Path folder) throws IOException {
    Path program = Peers.plc(folder);
    for (int setpoint : new int[] {500, 700}) {
      try (Millrig plc =
          Peers.program(program, "poll", rig.port("modbus"), setpoint).awaitReady()) {
        eventually(
            "the PLC commands the mill",
            () -> mbpoll.input(6) == setpoint && mbpoll.read("-t 0 -r 0") == 1);
        assertThat(plc.process().isAlive()).as(plc.output()).isTrue();
      }
      eventually("the watchdog trips", () -> mbpoll.read("-t 1 -r 5") == 1);
      assertThat(mbpoll.input(6)).as("all resistance in").isEqualTo(1200);
      assertThat(mbpoll.read("-t 0 -r 0")).as("breaker open").isZero();
    }
  }
}
