package org.millrig.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.millrig.core.sim.Lines.KGF_M_S2;
import static org.millrig.core.sim.Lines.RPM;
import static org.millrig.core.sim.Lines.passes;
import static org.millrig.core.sim.Lines.rigid;
import static org.millrig.core.sim.Lines.torqueSource;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.core.load.LoadSpec;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.motor.MotorSpec;
import org.millrig.core.train.MassSpec;

/** The pilger mill's motor, with the figures that follow from its paper. */
class DcDriveTest {
  private static final double PAPERS_INERTIA = 16_891;
  private static final double TRUE_INERTIA = (1434.86 + 126.65 + 127.6) * KGF_M_S2;

  private static MotorSpec.Dc motor(double lag, Optional<MotorSpec.SpeedRegulator> regulator) {
    return new MotorSpec.Dc(
        "main",
        "rotor",
        350e3,
        100 * RPM,
        lag,
        250 * RPM,
        Optional.of(new MotorSpec.Armature(750, 0.006)),
        regulator);
  }

  private static Trial rigidLine(double inertia, double speed, LoadSpec... loads) {
    return new Trial(
        rigid(new MassSpec("rotor", inertia), motor(0, Optional.empty()), speed, loads));
  }

  @Test
  void runUpTakesFarLongerThanThePaperSays() {
    assertThat(TRUE_INERTIA).isCloseTo(16_565, within(0.5));
    Trial trial = rigidLine(TRUE_INERTIA, 0).set("main.torque_setpoint", 1e6);
    assertThat(trial.until("rotor.speed", speed -> speed >= 100 * RPM))
        .isCloseTo(0.496, within(0.0011));
    assertThat(trial.until("rotor.speed", speed -> speed >= 250 * RPM))
        .isCloseTo(0.496 + 1.301, within(0.0011));
  }

  @Test
  void thePapersRunUpNeedsFarMoreTorqueThanItsMotorHas() {
    Trial trial =
        new Trial(rigid(new MassSpec("rotor", PAPERS_INERTIA), torqueSource("main", "rotor"), 0))
            .set("main.torque_setpoint", 880e3);
    assertThat(trial.steps(200).get("rotor.speed") / 0.2)
        .as("the acceleration that it takes")
        .isCloseTo(52.35, withinPercentage(0.5));
  }

  @Test
  void slowingAgainstTheLoadTakesThePapersAngleOnlyWithItsRoundedGravity() {
    assertThat(angleToSlow(PAPERS_INERTIA)).isCloseTo(55.55, within(0.01));
    assertThat(angleToSlow(TRUE_INERTIA)).isCloseTo(54.47, within(0.01));
  }

  private static double angleToSlow(double inertia) {
    // The paper's own speeds, in rad/s.
    Trial trial =
        rigidLine(inertia, 26.175, passes("rotor", 0, 0, false, new LoadSpec.Pass(87.5e3, 100, 0)));
    trial.until("rotor.speed", speed -> speed <= 10.47);
    double overshotSeconds = (10.47 - trial.get("rotor.speed")) * inertia / 87.5e3;
    return trial.get("rotor.angle") - 10.47 * overshotSeconds;
  }

  @ParameterizedTest
  @CsvSource({"50, 350", "100, 350", "250, 140", "-250, 140"})
  void fieldWeakeningHoldsPowerAndCurrent(double rpm, double kiloNewtonMetres) {
    Trial trial = rigidLine(1e18, rpm * RPM).set("main.torque_setpoint", 1e6).steps(1);
    double current = 350e3 * 100 * RPM / 750;
    assertThat(trial.get("main.torque")).isCloseTo(kiloNewtonMetres * 1e3, within(1.0));
    assertThat(trial.get("main.armature_current")).isCloseTo(current, within(1e-6));
    assertThat(trial.get("main.power"))
        .isCloseTo(kiloNewtonMetres * 1e3 * rpm * RPM + current * current * 0.006, within(1.0));
  }

  @Test
  void regulatorAnswersALoadStepAsACriticallyDampedPi() {
    // J·s² + K·s + K ÷ Ti has a double root at −a.
    double a = 2;
    MotorSpec motor =
        motor(0, Optional.of(new MotorSpec.SpeedRegulator(2 * a * TRUE_INERTIA, 2 / a)));
    Trial trial =
        new Trial(
            rigid(
                new MassSpec("rotor", TRUE_INERTIA),
                motor,
                10,
                passes("rotor", 0, 0, false, new LoadSpec.Pass(50e3, 100, 0))));
    for (int i = 0; i < 50; i++) {
      double t = trial.steps(100).time();
      assertThat(10 - trial.get("rotor.speed"))
          .isCloseTo(50e3 / TRUE_INERTIA * t * Math.exp(-a * t), within(1e-9));
    }
  }

  @Test
  void twinDrivesShareASteadyStartByTheirRatings() {
    Optional<MotorSpec.SpeedRegulator> regulator =
        Optional.of(new MotorSpec.SpeedRegulator(1e4, 1));
    List<MotorSpec> motors =
        List.of(
            new MotorSpec.Dc("top", "rotor", 2e4, 20, 0.02, 30, Optional.empty(), regulator),
            new MotorSpec.Dc("bottom", "rotor", 1e4, 20, 0.02, 30, Optional.empty(), regulator));
    MassSpec rotor = new MassSpec("rotor", 1000, new MassSpec.Friction(3000, 0, 0));
    Trial trial =
        new Trial(
                Lines.mill(
                    List.of(rotor),
                    List.of(),
                    motors,
                    List.of(),
                    new MillSpec.Start(OptionalDouble.of(10), true)))
            .steps(500);
    assertThat(trial.get("top.torque")).isCloseTo(2000, within(1e-6));
    assertThat(trial.get("bottom.torque")).isCloseTo(1000, within(1e-6));
  }

  @Test
  void regulatorDoesNotWindUpWhileLimited() {
    Trial trial =
        new Trial(
            rigid(
                new MassSpec("rotor", TRUE_INERTIA),
                motor(0.02, Optional.of(new MotorSpec.SpeedRegulator(2e6, 0.2))),
                0));
    trial.set("main.speed_setpoint", 10).until("rotor.speed", speed -> speed >= 10);
    assertThat(
            IntStream.range(0, 3000)
                .mapToDouble(i -> trial.steps(1).get("rotor.speed"))
                .max()
                .orElseThrow())
        .isLessThan(10.6);
    assertThat(trial.get("rotor.speed")).isCloseTo(10, within(1e-3));
  }
}
