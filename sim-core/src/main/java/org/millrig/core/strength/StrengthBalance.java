package org.millrig.core.strength;

import java.util.Optional;

/**
 * Which half of a joint is the more highly stressed, and so the weaker if both are of one steel.
 *
 * @param ratio yoke stress ÷ roll coupling stress, the same at every torque
 */
public record StrengthBalance(double ratio) {
  /** The halves of a joint. */
  public enum Part {
    YOKE,
    ROLL_COUPLING
  }

  /** Empty if the joint's roll coupling is not given. */
  public static Optional<StrengthBalance> of(SpindleJoint joint) {
    return joint.couplingStress(1).map(stress -> new StrengthBalance(joint.yokeStress(1) / stress));
  }

  public Part weaker() {
    return ratio >= 1 ? Part.YOKE : Part.ROLL_COUPLING;
  }

  /** Whether the formulas' errors (−1.5 to +2.7 % and ±8.4 %) could reverse the verdict. */
  public boolean withinError() {
    return ratio > 0.985 / 1.084 && ratio < 1.027 / 0.916;
  }
}
