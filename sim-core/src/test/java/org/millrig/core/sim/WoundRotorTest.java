package org.millrig.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.millrig.core.sim.Lines.IMMOVABLE;
import static org.millrig.core.sim.Lines.PLATE_SYNCHRONOUS;
import static org.millrig.core.sim.Lines.plateMotor;
import static org.millrig.core.sim.Lines.rigid;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.millrig.core.motor.MotorSpec;
import org.millrig.core.resistor.ResistorSpec;
import org.millrig.core.resistor.SwitchTimes;

class WoundRotorTest {
  private static Trial atSlip(double slip, double ohms, boolean transients) {
    return new Trial(
        rigid(
            IMMOVABLE,
            plateMotor(
                new ResistorSpec.Fixed(ohms), transients, Optional.empty(), SwitchTimes.INSTANT),
            (1 - slip) * PLATE_SYNCHRONOUS));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.029, 402.7, 234.6, 0.867", "0, 0.2, 952.0, 894.0, 0.616", "0, 1, 308.1, 1135.8, 0.252",
    "0.034, 0.029, 198.7, 133.4, 0.745", "0.034, 0.2, 909.0, 600.9, 0.805",
        "0.034, 1, 592.9, 1078.9, 0.383",
    "1.2, 0.029, 10.6, 81.8, 0.072", "1.2, 0.2, 72.8, 90.0, 0.406", "1.2, 1, 344.6, 203.6, 0.852"
  })
  void bothModelsSettleOnTheCircuitsFigures(
      double ohms, double slip, double kiloNewtonMetres, double amperes, double powerFactor) {
    for (boolean transients : new boolean[] {false, true}) {
      Trial trial = atSlip(slip, ohms, transients).steps(20_000);
      assertThat(trial.get("main.torque") / 1e3).isCloseTo(kiloNewtonMetres, within(0.051));
      assertThat(trial.get("main.current")).isCloseTo(amperes, within(0.051));
      assertThat(trial.get("main.power_factor")).isCloseTo(powerFactor, within(0.00051));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.05, 0, 0.029, 1, 1.5})
  void powerSplitsIntoWorkAndLosses(double slip) {
    Trial trial = atSlip(slip, 0.034, false);
    double airGap = trial.get("main.torque") * PLATE_SYNCHRONOUS;
    assertThat(trial.get("main.power"))
        .isCloseTo(airGap + trial.get("main.stator_loss"), within(1e-3));
    assertThat(trial.get("main.rotor_loss") + trial.get("main.resistor_loss"))
        .isCloseTo(slip * airGap, within(1e-3));
    assertThat(trial.get("main.resistor_loss"))
        .isCloseTo(3 * Math.pow(trial.get("main.rotor_current"), 2) * 0.034, within(1e-3));
  }

  @Test
  void torqueGoesWithTheSquareOfTheVoltage() {
    Trial trial = atSlip(0.029, 0, false);
    double full = trial.get("main.torque");
    assertThat(trial.set("main.supply_voltage", 3300).steps(1).get("main.torque"))
        .isCloseTo(full / 4, withinPercentage(1e-6));
    assertThat(trial.set("main.voltage_dip", 0.5).steps(1).get("main.torque"))
        .isCloseTo(full / 16, withinPercentage(1e-6));
  }

  @Test
  void rotorFluxDecaysWithTheOpenCircuitTimeConstantAndTheMotorRecoversOnReclosing() {
    Trial trial = atSlip(0.029, 0, true).set("main.breaker", 0).steps(1);
    assertThat(trial.get("main.current")).isZero();
    assertThat(trial.get("main.torque")).isZero();
    double before = trial.get("main.rotor_current");
    double timeConstant = (45 + 1.65) / (2 * Math.PI * 25) / 0.48;
    assertThat(trial.steps(300).get("main.rotor_current"))
        .isCloseTo(before * Math.exp(-0.3 / timeConstant), withinPercentage(1e-4));
    trial.set("main.breaker", 1).steps(20);
    assertThat(trial.get("main.current")).as("inrush").isGreaterThan(3 * 234.6);
    assertThat(trial.steps(5000).get("main.torque")).isCloseTo(402_700, within(51.0));
  }

  @Test
  void breakerMovesAfterItsDelayAndIgnoresAShorterPulse() {
    MotorSpec motor =
        plateMotor(
            new ResistorSpec.Fixed(1.2), false, Optional.empty(), new SwitchTimes(0.0605, 0.0305));
    Trial trial = new Trial(rigid(IMMOVABLE, motor, 0), Map.of("main.breaker", 0.0));
    trial.set("main.breaker", 1).steps(50).set("main.breaker", 0).steps(50);
    assertThat(trial.get("main.breaker_closed")).isZero();
    assertThat(trial.set("main.breaker", 1).until("main.breaker_closed", closed -> closed == 1))
        .isEqualTo(0.161);
    assertThat(trial.set("main.breaker", 0).until("main.current", current -> current == 0))
        .isEqualTo(0.192);
  }
}
