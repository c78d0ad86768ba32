package org.millrig.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.millrig.core.sim.Lines.IMMOVABLE;
import static org.millrig.core.sim.Lines.on;
import static org.millrig.core.sim.Lines.plateMotor;
import static org.millrig.core.sim.Lines.rigid;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.millrig.core.resistor.ResistorSpec;
import org.millrig.core.resistor.SwitchTimes;
import org.millrig.core.resistor.ThermalSpec;

class ResistorTest {
  private static final ResistorSpec STEPPED =
      new ResistorSpec.Stepped(List.of(1.2, 0.4, 0.1), 0, new SwitchTimes(0.0505, 0.1205));
  private static final ResistorSpec LIQUID =
      new ResistorSpec.Liquid(0.012, 1.2, 4, SwitchTimes.INSTANT);

  private static Trial atStandstill(ResistorSpec resistor, Optional<ThermalSpec> thermal) {
    return new Trial(
        rigid(IMMOVABLE, plateMotor(resistor, false, thermal, SwitchTimes.INSTANT), 0),
        Map.of("main.breaker", 0.0));
  }

  private static Trial atStandstill(ResistorSpec resistor) {
    return atStandstill(resistor, Optional.empty());
  }

  @Test
  void continuousResistorFollowsWithItsLag() {
    Trial trial =
        atStandstill(new ResistorSpec.Continuous(0, 1.2, 0.15))
            .set("main.resistance_setpoint", 0.2)
            .steps(150);
    assertThat(trial.get("main.resistance")).isCloseTo(0.2 + Math.exp(-1), within(1e-9));
    assertThat(trial.set("main.resistance_setpoint", 0).steps(4000).get("main.resistance"))
        .isZero();
  }

  @Test
  void chopperGivesHalfTheResistanceForTheTimeThatItIsOff() {
    assertThat(
            atStandstill(new ResistorSpec.Chopper(2))
                .set("main.duty", 0.25)
                .steps(1)
                .get("main.resistance"))
        .isEqualTo(0.75);
  }

  @Test
  void contactorsCutOutStepsAfterTheirDelays() {
    Trial trial = atStandstill(STEPPED).set("main.breaker", 1).set("main.contactor_1", 1);
    assertThat(trial.until("main.resistance", ohms -> ohms == 0.4)).isEqualTo(0.051);
    assertThat(trial.get("main.contactor_1_closed")).isOne();
    assertThat(trial.set("main.contactor_1", 0).until("main.resistance", ohms -> ohms == 1.2))
        .isEqualTo(0.172);
    assertThat(
            trial.get("main.bad_start")
                + trial.get("main.out_of_sequence")
                + trial.get("main.early_short"))
        .isZero();
  }

  @Test
  void closingOnShortedRingsDrawsTheFullCurrentAndIsLatched() {
    Trial trial =
        atStandstill(STEPPED).set("main.contactor_3", 1).steps(100).set("main.breaker", 1).steps(1);
    assertThat(trial.get("main.current")).isCloseTo(1135.8, within(0.051));
    assertThat(trial.set("main.breaker", 0).steps(100).get("main.bad_start")).isOne();
    assertThat(trial.set("sim.reset", 1).steps(1).get("main.bad_start")).isZero();
  }

  @Test
  void skippingToTheShortAtStandstillIsLatchedTwice() {
    Trial trial =
        atStandstill(STEPPED).set("main.breaker", 1).set("main.contactor_3", 1).steps(100);
    assertThat(trial.get("main.out_of_sequence")).isOne();
    assertThat(trial.get("main.early_short")).isOne();
  }

  @Test
  void weldedAndDeadContactorsIgnoreTheirCoils() {
    Trial trial =
        atStandstill(STEPPED)
            .set("main.contactor_1_welded", 1)
            .set("main.contactor_2_dead", 1)
            .set("main.contactor_2", 1)
            .steps(500);
    assertThat(trial.get("main.contactor_1_closed")).isOne();
    assertThat(trial.get("main.contactor_2_closed")).isZero();
    assertThat(trial.get("sim.faults")).isEqualTo(2);
  }

  @Test
  void electrodesTravelBetweenTheirLimitSwitches() {
    Trial trial = atStandstill(LIQUID);
    assertThat(trial.get("main.electrodes_raised")).isOne();
    assertThat(trial.set("main.lower", 1).steps(2000).get("main.resistance"))
        .as("the geometric mean")
        .isCloseTo(0.12, within(1e-9));
    assertThat(trial.set("main.electrodes_jammed", 1).steps(1000).get("main.electrode_position"))
        .isCloseTo(0.5, within(1e-9));
    assertThat(
            trial.set("main.electrodes_jammed", 0).until("main.electrodes_lowered", on -> on == 1))
        .isEqualTo(5);
    assertThat(trial.steps(1000).get("main.resistance")).isCloseTo(0.012, within(1e-12));
    assertThat(trial.set("main.shorting_contactor", 1).steps(1).get("main.resistance")).isZero();
    assertThat(
            trial
                .set("main.lower", 0)
                .set("main.raise", 1)
                .until("main.electrodes_raised", on -> on == 1))
        .isEqualTo(10.001);
  }

  @Test
  void lowElectrolyteRaisesTheResistanceAndIsLatched() {
    Trial trial =
        atStandstill(LIQUID).set("main.breaker", 1).set("main.electrolyte_loss", 0.25).steps(1);
    assertThat(trial.get("main.level_ok")).isZero();
    assertThat(trial.get("main.resistance")).isCloseTo(1.2 * Math.pow(100, 0.25), within(1e-9));
    assertThat(trial.set("main.electrolyte_loss", 0).steps(1).get("main.ran_dry")).isOne();
  }

  @Test
  void gridsHeatAndCoolExponentially() {
    Trial trial =
        atStandstill(STEPPED, Optional.of(new ThermalSpec(2e5, 2e4, 300, 350, 0)))
            .set("main.breaker", 1)
            .steps(10_000);
    double rise = trial.get("main.resistor_loss") / 2e4 * (1 - Math.exp(-1));
    assertThat(trial.get("main.resistor_temperature") - 300)
        .isCloseTo(rise, withinPercentage(0.01));
    assertThat(trial.set("main.breaker", 0).steps(10_000).get("main.resistor_temperature") - 300)
        .isCloseTo(rise * Math.exp(-1), withinPercentage(0.01));
    assertThat(trial.get("main.resistor_overheated")).isOne();
  }

  @Test
  void electrolyteConductsBetterWhenHotAndThenBoilsAway() {
    Trial trial =
        atStandstill(LIQUID, Optional.of(new ThermalSpec(2e5, 0, 293.15, 358, -0.015)))
            .set("main.breaker", 1);
    trial.until("main.resistor_temperature", kelvin -> kelvin >= 343.15);
    assertThat(trial.get("main.resistance"))
        .isCloseTo(1.2 * Math.exp(-0.015 * 50), withinPercentage(0.1));
    trial.until("main.level_ok", ok -> ok == 0);
    assertThat(trial.get("main.resistor_temperature")).isEqualTo(373.15);
  }
}
