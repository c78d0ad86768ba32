package org.millrig.rigs.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.rigs.Millrig;

class SimulateCommandTest {
  @TempDir Path folder;

  @Test
  void csvHasARowForTimeZeroAndASetActsOnTheStepThatStartsAtItsTime() throws IOException {
    Path csv = folder.resolve("trace.csv");
    Millrig.run(
            "simulate",
            "plate-mill",
            "--duration",
            "10ms",
            "--set",
            "main.breaker=false@5 ms",
            "--csv",
            csv)
        .ok();
    Trace trace = Trace.read(csv);
    assertThat(trace.column("sim.step")).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(trace.column("time")[7]).isEqualTo(0.007);
    assertThat(trace.column("main.breaker")).containsExactly(1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0);
    assertThat(trace.column("main.torque")[5]).isPositive();
    assertThat(trace.column("main.torque")[6]).isZero();
  }

  @Test
  void faultsAndForcesComeAndGoAtTheirTimes() throws IOException {
    Path csv = folder.resolve("trace.csv");
    Millrig.run(
            "simulate",
            "plate-mill",
            "--duration",
            "8ms",
            "--every",
            "2ms",
            "--columns",
            "sim.faults,sim.forces",
            "--csv",
            csv,
            "--fault",
            "main.voltage_dip=30%@1ms",
            "--mend",
            "main.voltage_dip@5ms",
            "--force",
            "main.current=0A@3ms",
            "--release",
            "main.current@7ms")
        .ok();
    assertThat(Files.readAllLines(csv))
        .containsExactly(
            "time,sim.faults,sim.forces",
            "0,0,0",
            "0.002,1,0",
            "0.004,1,1",
            "0.006,0,1",
            "0.008,0,0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set main.resistence_setpoint=1ohm | main.resistance_setpoint",
        "--set main.resistance_setpoint=1 | unit",
        "--set main.resistance_setpoint=9ohm | 1.2",
        "--set main.torque=1N*m | output",
        "--set main.breaker | SIGNAL=VALUE",
        "--set main.breaker=true@-1s | -1s",
        "--every 1s | --csv",
        "--csv target/same --report target/same | same file",
        "--csv target/unused.csv --columns rotor.sped | rotor.speed",
        "--csv no/such/folder.csv | no folder",
        "--jsno | --json"
      })
  void badOptionsAreRefusedBeforeTheRun(String options, String expected) {
    Millrig.Result result =
        Millrig.run((Object[]) ("simulate plate-mill --duration 1s " + options).split(" ", -1));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(expected).doesNotContain("\tat ");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void aRunThatFailsLeavesAnEarlierFileWholeAndNothingElse() throws IOException {
    Path rig =
        Files.writeString(
            folder.resolve("rig.yaml"),
            """
        format: 1
        name: absurd
        masses: {roll: {inertia: 1 kg*m^2, friction: {quadratic: 1 N*m*s^2/rad^2}}}
        loads: {push: {type: external, mass: roll, max_torque: 1e9 N*m, active: true}}
        """);
    Path csv = Files.writeString(folder.resolve("trace.csv"), "earlier");
    Millrig.Result result =
        Millrig.run(
            "simulate",
            rig,
            "--duration",
            "1s",
            "--set",
            "push.torque_setpoint=1e9N*m@0.5s",
            "--csv",
            csv);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("roll turned non-finite at 0.5");
    assertThat(csv).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rig.yaml", "trace.csv");
  }

  @Test
  void anOutputNeverReplacesTheRigAndMayGoInTheRecordingsFolder() {
    Path rig = folder.resolve("rig.yaml");
    Millrig.run("init", rig).ok();
    assertThat(Millrig.run("simulate", rig, "--duration", "1ms", "--csv", rig).err())
        .contains("an input");
    Path recording = folder.resolve("new");
    Millrig.Result late =
        Millrig.run(
                "simulate",
                rig,
                "--duration",
                "1ms",
                "--set",
                "main.breaker=false@1ms",
                "--record",
                recording,
                "--csv",
                recording.resolve("trace.csv"))
            .ok();
    assertThat(late.err()).contains("never acts");
    assertThat(recording.resolve("trace.csv")).isNotEmptyFile();
  }

  @Test
  void aFullDiskIsTheSurroundingsFault() {
    Millrig.Result result =
        Millrig.run("simulate", "plate-mill", "--duration", "1s", "--csv", "/dev/full");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("cannot write /dev/full");
  }
}
