package org.millrig.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.millrig.core.sim.Lines.LBF_FT;
import static org.millrig.core.sim.Lines.LB_FT2;
import static org.millrig.core.sim.Lines.RPM;
import static org.millrig.core.sim.Lines.passes;
import static org.millrig.core.sim.Lines.rigid;
import static org.millrig.core.sim.Lines.torqueSource;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.core.load.LoadSpec;
import org.millrig.core.motor.MotorSpec;
import org.millrig.core.train.MassSpec;

/** The closed forms and figures of Specht's paper on flywheels. */
class SpechtTest {
  private static final double SYNCHRONOUS = 100 * RPM;
  private static final double PEAK = 100_000 * LBF_FT;

  private static Trial curve(double flywheelEffect, double slip) {
    return new Trial(
        rigid(
            new MassSpec("rotor", flywheelEffect * LB_FT2),
            new MotorSpec.LinearSlip("main", "rotor", SYNCHRONOUS, slip, PEAK),
            SYNCHRONOUS,
            passes("rotor", 0, 0, true, new LoadSpec.Pass(PEAK, 0.5, 0.5))));
  }

  @ParameterizedTest
  @CsvSource({"150000, 0.1", "300000, 0.1", "150000, 0.05", "300000, 0.05", "900000, 0.1"})
  void torqueApproachesEachLoadExponentially(double flywheelEffect, double slip) {
    Trial trial = curve(flywheelEffect, slip);
    double timeConstant = flywheelEffect * LB_FT2 * SYNCHRONOUS * slip / PEAK;
    double from = 0;
    for (int half = 0; half < 8; half++) {
      double load = half % 2 == 0 ? PEAK : 0;
      double expected = from;
      for (int ms = 1; ms <= 500; ms++) {
        expected = load + (from - load) * Math.exp(-ms / 1e3 / timeConstant);
        assertThat(trial.steps(1).get("main.torque")).isCloseTo(expected, within(1e-7 * PEAK));
      }
      from = expected;
    }
  }

  @Test
  void twiceTheFlywheelWithHalfTheSlipChangesNothing() {
    Trial first = curve(150_000, 0.1);
    Trial fourth = curve(300_000, 0.05);
    for (int i = 0; i < 3000; i++) {
      assertThat(fourth.steps(1).get("main.torque"))
          .isCloseTo(first.steps(1).get("main.torque"), within(1e-9 * PEAK));
    }
  }

  @ParameterizedTest
  @CsvSource({"120e6, 58.03", "20e6, 9.67"})
  void runUpTakesThePapersTime(double flywheelEffect, double seconds) {
    Trial trial =
        new Trial(
            rigid(
                new MassSpec("rotor", flywheelEffect * LB_FT2), torqueSource("main", "rotor"), 0));
    trial.set("main.torque_setpoint", 350_000 * LBF_FT);
    assertThat(trial.until("rotor.speed", speed -> speed >= 52 * RPM))
        .isCloseTo(seconds, within(0.006));
  }
}
