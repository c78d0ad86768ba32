package org.millrig.rigs.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.millrig.rigs.modbus.Peers.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.millrig.rigs.Millrig;

/**
 * One rig polls pymodbus devices on TCP, on RTU over TCP and on a serial line; mbpoll watches it.
 */
class ModbusClientIT {
  private static final int CONNECTED = 1;
  private static final int ERRORS = 2;
  private static final int CLAMPED = 3;

  /** A device, and where the rig's own server shows the set point and health of the link to it. */
  private static final class Device {
    final String kind;
    final int shownAt;
    String port;
    int setpoint = 100;
    Millrig process;

    Device(String kind, Object port, int shownAt) throws IOException {
      this.kind = kind;
      this.port = port.toString();
      this.shownAt = shownAt;
      start();
    }

    void start() throws IOException {
      process = Peers.python("device.py", folder, kind, port, setpoint, slowFile()).awaitReady();
      port = kind.equals("serial") ? port : String.valueOf(process.port("device"));
    }

    Path slowFile() {
      return folder.resolve(kind + ".slow");
    }

    double shows(int offset) {
      return mbpoll.input(shownAt + offset);
    }

    void awaitWorking() {
      eventually(kind + " works", () -> shows(CONNECTED) == 1 && shows(0) == setpoint + 1);
    }
  }

  @TempDir static Path folder;
  private static final List<Device> devices = new ArrayList<>();
  private static Millrig cable;
  private static Millrig rig;
  private static Mbpoll mbpoll;

  @BeforeAll
  static void start() throws IOException {
    cable = Peers.cable(folder);
    devices.add(new Device("tcp", 0, 0));
    devices.add(new Device("rtu", 0, 10));
    devices.add(new Device("serial", folder.resolve("peer-end"), 20));
    rig =
        Millrig.live(
            Peers.copy(
                "devices.yaml",
                folder,
                "DRIVE_PORT",
                devices.get(0).port,
                "GATEWAY_PORT",
                devices.get(1).port));
    mbpoll = Mbpoll.tcp(rig);
  }

  @AfterAll
  static void stop() {
    Stream.concat(Stream.of(rig, cable), devices.stream().map(device -> device.process))
        .filter(Objects::nonNull)
        .forEach(Millrig::close);
  }

  @BeforeEach
  void awaitEveryLink() {
    devices.forEach(Device::awaitWorking);
  }

  @Test
  void valuesGoBothWaysAndTwoUnitsShareALine() {
    double echo = mbpoll.input(31);
    eventually("a new heartbeat comes back", () -> mbpoll.input(31) != echo);
    eventually("unit 2 is read", () -> mbpoll.input(30) == devices.get(2).setpoint + 2);
  }

  @Test
  void reconnectsToDevicesThatWereKilledWhileTheMillStepsOn() throws IOException {
    devices.forEach(device -> device.process.close());
    devices.forEach(
        device -> eventually(device.kind + " is lost", () -> device.shows(CONNECTED) == 0));
    double step = mbpoll.read("-t 3:int -B -r 32");
    eventually("the mill steps on", () -> mbpoll.read("-t 3:int -B -r 32") > step);
    for (Device device : devices) {
      device.setpoint += 100;
      device.start();
    }
    devices.forEach(Device::awaitWorking);
  }

  @Test
  void repliesPastTheTimeOutAreNeverApplied() throws IOException {
    Map<Device, Double> errors = new HashMap<>();
    for (Device device : devices) {
      errors.put(device, device.shows(ERRORS));
      Files.createFile(device.slowFile());
    }
    for (Device device : devices) {
      eventually(
          device.kind + " times out again and again",
          () -> device.shows(ERRORS) >= errors.get(device) + 3);
    }
    for (Device device : devices) {
      Files.delete(device.slowFile());
    }
    devices.forEach(Device::awaitWorking);
    double step = mbpoll.read("-t 3:int -B -r 32");
    eventually("the counts are reported", () -> mbpoll.read("-t 3:int -B -r 32") > step + 300);
    // The late replies hold a set point out of range, so taking one would have been counted.
    assertThat(devices)
        .allSatisfy(device -> assertThat(device.shows(CLAMPED)).as(device.kind).isZero());
  }

  @Test
  void checkConnectOnlyReadsAndJudgesEachPoint(@TempDir Path own) throws IOException {
    Path file = own.resolve("probe.yaml");
    try (Millrig device =
        Peers.python("device.py", own, "tcp", 0, 2_000, own.resolve("slow")).awaitReady()) {
      Files.writeString(
          file,
          """
          format: 1
          name: probe
          masses: {rotor: {inertia: 1 kg*m^2}}
          panel: {level: {type: knob, min: 0, max: 1000, initial: 0}}
          modbus:
            clients:
              drive:
                port: %d
                timeout: 30 s
                map:
                  - {signal: panel.level, table: input, address: 0, type: uint16}
                  - {signal: sim.heartbeat, table: holding, address: 0, type: uint16}
                  - {signal: sim.step, table: holding, address: 50, type: uint32}
          """
              .formatted(device.port("device")));
      Millrig.Result result = Millrig.run("check", file, "--connect");
      assertThat(result.status()).isEqualTo(1);
      assertThat(result.out())
          .containsPattern("panel.level.*holds 2001.*does not take")
          .containsPattern("sim.heartbeat.*holds 0")
          .containsPattern("sim.step.*illegal data address.*40051");
      assertThat(device.output()).doesNotContain("written");
    }
    Millrig.Result unreachable = Millrig.run("check", file, "--connect");
    assertThat(unreachable.status()).isEqualTo(3);
    assertThat(unreachable.out() + unreachable.err()).contains("drive cannot reach unit 1");
  }
}
