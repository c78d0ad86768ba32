package org.millrig.core.strength;

import java.util.Optional;

/**
 * A slipper-metal spindle joint, with the stress formulas of Inoue et al. (Kawasaki Steel Technical
 * Report 13, 1985). Both are dimensionally consistent, so they hold in SI as in kgf and mm.
 *
 * @param outerDiameter D, m
 * @param yokeDiameter Ds, m
 */
public record SpindleJoint(
    Type type, double outerDiameter, double yokeDiameter, Optional<RollCoupling> coupling) {
  /** The two designs that were tested, with the constants fitted to each. */
  public enum Type {
    ORIGINAL(680, 6.27),
    NEW(340, 6.81);

    private final double yokeConstant;
    private final double couplingConstant;

    Type(double yokeConstant, double couplingConstant) {
      this.yokeConstant = yokeConstant;
      this.couplingConstant = couplingConstant;
    }
  }

  /**
   * The fork on the roll's side, in metres.
   *
   * @param length L, from the slipper's centre line to the fork's root face; above 0.75·F
   * @param filletRadius F, at the fork's root
   * @param thickness B, of the fork
   * @param contactLength the paper's l
   */
  public record RollCoupling(
      double length, double filletRadius, double thickness, double contactLength) {}

  /** In Pa: σ = C·(Ds ÷ D)^2.29·|T| ÷ D³. */
  public double yokeStress(double torque) {
    return type.yokeConstant
        * StrictMath.pow(yokeDiameter / outerDiameter, 2.29)
        * Math.abs(torque)
        / StrictMath.pow(outerDiameter, 3);
  }

  /** In Pa, if the fork is given: σ = K·(L − 0.75·F)^0.5·|T| ÷ (B^1.5·l^0.84·D^1.16). */
  public Optional<Double> couplingStress(double torque) {
    return coupling.map(
        fork ->
            type.couplingConstant
                * Math.sqrt(fork.length - 0.75 * fork.filletRadius)
                * Math.abs(torque)
                / (StrictMath.pow(fork.thickness, 1.5)
                    * StrictMath.pow(fork.contactLength, 0.84)
                    * StrictMath.pow(outerDiameter, 1.16)));
  }
}
