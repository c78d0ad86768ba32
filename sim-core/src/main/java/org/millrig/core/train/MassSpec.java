package org.millrig.core.train;

/**
 * A rigid rotating mass.
 *
 * @param inertia kg·m², above 0
 */
public record MassSpec(String name, double inertia, Friction friction) {
  public MassSpec(String name, double inertia) {
    this(name, inertia, Friction.NONE);
  }

  /**
   * Torque against the motion: constant + viscous·|ω| + quadratic·ω². At rest the constant part
   * holds the mass until other torques exceed it.
   *
   * @param constant N·m
   * @param viscous N·m·s/rad
   * @param quadratic N·m·s²/rad²
   */
  public record Friction(double constant, double viscous, double quadratic) {
    public static final Friction NONE = new Friction(0, 0, 0);
  }
}
