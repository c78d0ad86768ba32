package org.millrig.core.strength;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpindleJointTest {
  private static final double TF_M = 9806.65;
  private static final double KGF_PER_MM2 = 9.80665e6;

  private static SpindleJoint specimen(
      SpindleJoint.Type type, double ds, double l, double f, double b, double contact) {
    return new SpindleJoint(
        type,
        0.25,
        ds / 1e3,
        Optional.of(new SpindleJoint.RollCoupling(l / 1e3, f / 1e3, b / 1e3, contact / 1e3)));
  }

  @ParameterizedTest
  @CsvSource({
    "ORIGINAL, 250, 135, 4, 42.46",
    "NEW, 250, 110, 4, 13.28",
    "ORIGINAL, 960, 480, 103, 16.19",
    "NEW, 960, 480, -103, 8.09"
  })
  void givesInouesYokeStress(
      SpindleJoint.Type type, double outer, double yoke, double torque, double stress) {
    SpindleJoint joint = new SpindleJoint(type, outer / 1e3, yoke / 1e3, Optional.empty());
    assertThat(joint.yokeStress(torque * TF_M) / KGF_PER_MM2).isCloseTo(stress, within(0.005));
    assertThat(SpecimenRange.warnings(joint)).isEmpty();
    assertThat(StrengthBalance.of(joint)).isEmpty();
  }

  @Test
  void findsTheOriginalJointWeakerAtItsYoke() {
    SpindleJoint joint = specimen(SpindleJoint.Type.ORIGINAL, 135, 95, 20, 70, 40);
    assertThat(joint.couplingStress(4 * TF_M).orElseThrow() / KGF_PER_MM2)
        .isCloseTo(28.57, within(0.005));
    StrengthBalance balance = StrengthBalance.of(joint).orElseThrow();
    assertThat(balance.ratio()).isCloseTo(42.46 / 28.57, within(0.001));
    assertThat(balance.weaker()).isEqualTo(StrengthBalance.Part.YOKE);
    assertThat(balance.withinError()).isFalse();
  }

  @Test
  void findsTheNewJointWeakerAtItsRollCoupling() {
    SpindleJoint joint = specimen(SpindleJoint.Type.NEW, 110, 95, 20, 70, 40);
    assertThat(joint.couplingStress(4 * TF_M).orElseThrow() / KGF_PER_MM2)
        .isCloseTo(28.57 * 6.81 / 6.27, within(0.01));
    assertThat(StrengthBalance.of(joint).orElseThrow().weaker())
        .isEqualTo(StrengthBalance.Part.ROLL_COUPLING);
  }

  @Test
  void doubtsABalanceWithinTheFormulasError() {
    assertThat(new StrengthBalance(1.1).withinError()).isTrue();
    assertThat(new StrengthBalance(0.9).withinError()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "135, 127.5, 20, 70, 40",
    "135, 85, 14, 70, 60",
    "135, 95, 30, 85, 70",
    "122.5, 72.5, 21, 77.5, 45"
  })
  void acceptsTheSpecimensThemselves(double ds, double l, double f, double b, double contact) {
    assertThat(SpecimenRange.warnings(specimen(SpindleJoint.Type.ORIGINAL, ds, l, f, b, contact)))
        .isEmpty();
  }

  @Test
  void warnsOfEachProportionOutsideTheSpecimens() {
    assertThat(SpecimenRange.warnings(specimen(SpindleJoint.Type.NEW, 150, 95, 20, 60, 40)))
        .satisfiesExactly(
            yoke -> assertThat(yoke).contains("(Ds) is 0.6 of", "0.44 to 0.54"),
            fork -> assertThat(fork).contains("(B) is 0.24 of", "0.28 to 0.34"));
  }
}
