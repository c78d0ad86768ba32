package org.millrig.core.motor;

/**
 * An induction motor's electrical side. Ohms are external and rotor-side; volts are line to line.
 */
interface Windings {
  /** Goes to the steady state at this slip; at 0 volts that is no flux. */
  default void settle(double[] y, double slip, double ohms, double volts) {}

  /** The stator has just been connected. */
  default void connect(double[] y) {}

  /** Writes its states' rates, and returns the air-gap torque. */
  double rates(double[] y, double[] dy, double slip, double ohms, double volts, boolean connected);

  /** Finds the currents, and returns the air-gap torque. */
  double measure(
      double[] y, double slip, double ohms, double volts, boolean connected, Currents into);

  /** In 1/s, on a mass of this inertia and with up to these ohms and volts. */
  double fastestRate(double inertia, double ohms, double volts);
}
