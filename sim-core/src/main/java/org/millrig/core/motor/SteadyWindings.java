package org.millrig.core.motor;

/** Windings whose currents follow slip and resistance at once. */
final class SteadyWindings implements Windings {
  private final InductionCircuit circuit;
  private final double synchronous;

  SteadyWindings(InductionCircuit circuit, double synchronous) {
    this.circuit = circuit;
    this.synchronous = synchronous;
  }

  @Override
  public double rates(
      double[] y, double[] dy, double slip, double ohms, double volts, boolean connected) {
    return connected ? circuit.torque(slip, ohms, volts) : 0;
  }

  @Override
  public double measure(
      double[] y, double slip, double ohms, double volts, boolean connected, Currents into) {
    circuit.solve(slip, ohms, connected ? volts : 0, into);
    return connected ? circuit.torque(slip, ohms, volts) : 0;
  }

  @Override
  public double fastestRate(double inertia, double ohms, double volts) {
    // The torque curve is steepest near synchronous speed, with the rings shorted.
    return volts * volts / (circuit.rotorResistance(0) * synchronous * synchronous * inertia);
  }
}
