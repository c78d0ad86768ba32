package org.millrig.core.strength;

/**
 * Basquin's law in amplitudes (half ranges): N = cycles·(amplitude ÷ a)^exponent, and no damage
 * below the endurance limit.
 *
 * @param amplitude N·m or Pa, by the basis, that lasts for {@code cycles}
 * @param enduranceLimit in the same unit; 0 for none
 */
public record SnCurve(
    Basis basis, double amplitude, double cycles, double exponent, double enduranceLimit) {
  /** What the amplitudes measure. */
  public enum Basis {
    TORQUE,
    /** The higher of the stresses in the link's joint. */
    STRESS
  }

  /** Miner's damage from one whole cycle of amplitude {@code a}. */
  public double damage(double a) {
    return a <= enduranceLimit ? 0 : StrictMath.pow(a / amplitude, exponent) / cycles;
  }
}
