package org.millrig.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.millrig.core.sim.Lines.IMMOVABLE;
import static org.millrig.core.sim.Lines.rigid;
import static org.millrig.core.sim.Lines.torqueSource;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.millrig.core.command.Action;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.sensor.SensorSpec;

class ReadingsTest {
  private static final MillSpec MILL = rigid(IMMOVABLE, torqueSource("main", "rotor"), 10);

  private static Trial sensing(SensorSpec sensor, long seed) {
    return new Trial(
        new SimulationSpec(
            MILL, Map.of(), List.of(sensor), List.of(), Optional.empty(), List.of(), seed));
  }

  @Test
  void noiseHasItsDeviationRepeatsForASeedAndLeavesTheTruth() {
    SensorSpec sensor = new SensorSpec("rotor.speed", 0, 0, 0.5, 0, 0, 0);
    Trial trial = sensing(sensor, 1);
    double[] errors =
        IntStream.range(0, 100_000)
            .mapToDouble(i -> trial.steps(1).reading("rotor.speed") - 10)
            .toArray();
    assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(0, within(0.01));
    assertThat(Math.sqrt(Arrays.stream(errors).map(e -> e * e).average().orElseThrow()))
        .isCloseTo(0.5, withinPercentage(1));
    assertThat(Arrays.stream(errors).filter(e -> Math.abs(e) < 1).count() / 1e5)
        .as("within two deviations")
        .isCloseTo(0.9545, within(0.003));
    assertThat(trial.get("rotor.speed")).isEqualTo(10);
    assertThat(sensing(sensor, 1).steps(1).reading("rotor.speed") - 10).isEqualTo(errors[0]);
    assertThat(sensing(sensor, 2).steps(1).reading("rotor.speed") - 10).isNotEqualTo(errors[0]);
  }

  @Test
  void filterDelayAndQuantumActInThatOrder() {
    Trial trial =
        sensing(new SensorSpec("main.torque", 0, 0, 0, 0.05, 0.02, 10), 0)
            .set("main.torque_setpoint", 1000);
    assertThat(trial.steps(20).reading("main.torque")).isZero();
    assertThat(trial.steps(50).reading("main.torque")).as("63.2 % of the step").isEqualTo(630);
  }

  @Test
  void anEncoderReadsWholeCounts() {
    double count = 2 * Math.PI / 1024;
    assertThat(
            sensing(new SensorSpec("rotor.angle", 1024, 0, 0, 0, 0, 0), 0)
                .steps(100)
                .reading("rotor.angle"))
        .isEqualTo(162 * count);
    Trial speed = sensing(new SensorSpec("rotor.speed", 1024, 0.01, 0, 0, 0, 0), 0);
    // 16.3 counts pass in each window.
    assertThat(
            IntStream.range(0, 100)
                .mapToLong(i -> Math.round(speed.steps(1).reading("rotor.speed") * 0.01 / count))
                .distinct()
                .toArray())
        .containsOnly(16, 17);
  }

  @Test
  void sensorFaultsChangeTheReadingUntilMended() {
    Trial trial =
        new Trial(MILL)
            .steps(100)
            .act(Action.STICK, "sim.time", 0)
            .act(Action.DRIFT, "rotor.speed", 2)
            .act(Action.BREAK, "main.torque", -1)
            .steps(500);
    assertThat(trial.reading("sim.time")).isEqualTo(0.1);
    assertThat(trial.reading("rotor.speed")).isCloseTo(11, within(1e-9));
    assertThat(trial.reading("main.torque")).isEqualTo(-1);
    assertThat(trial.get("sim.faults")).isEqualTo(3);
    assertThat(trial.act(Action.MEND, "sim.time", 0).steps(1).reading("sim.time")).isEqualTo(0.601);
  }

  @Test
  void aForcedInputDrivesTheMillAndAForcedOutputOnlyItsReading() {
    Trial trial =
        new Trial(MILL)
            .act(Action.FORCE, "main.torque_setpoint", 7)
            .act(Action.FORCE, "rotor.speed", 0)
            .set("main.torque_setpoint", 3)
            .steps(1);
    assertThat(trial.get("main.torque")).isEqualTo(7);
    assertThat(trial.reading("rotor.speed")).isZero();
    assertThat(trial.get("rotor.speed")).isEqualTo(10);
    assertThat(trial.get("sim.forces")).isEqualTo(2);
    assertThat(trial.act(Action.RELEASE, "main.torque_setpoint", 0).steps(1).get("main.torque"))
        .isEqualTo(3);
  }
}
