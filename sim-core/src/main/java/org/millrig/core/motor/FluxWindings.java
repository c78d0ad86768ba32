package org.millrig.core.motor;

import org.millrig.core.part.Assembly;

/**
 * The flux (dq) model, as rms phasors in the frame that turns with the supply's ω:
 *
 * <pre>
 * dψs/dt = V − r1·is − j·ω·ψs       ψs = Ls·is + Lm·ir
 * dψr/dt =   − R·ir − j·s·ω·ψr      ψr = Lm·is + Lr·ir
 * T = 3·pole pairs·Im(conj(ψs)·is)
 * </pre>
 *
 * With the stator open, is = 0 and the rotor's flux decays by itself; what is left of it on
 * reclosing meets the supply out of phase.
 */
final class FluxWindings implements Windings {
  /** V·s. Decaying for ever would end in subnormal numbers, which are very slow. */
  private static final double NO_FLUX = 1e-30;

  private final InductionCircuit circuit;
  private final Currents currents = new Currents();
  private final double omega;
  private final double polePairs;
  private final double r1;
  private final double ls;
  private final double lr;
  private final double lm;
  private final double perDeterminant;
  private final int statorRe;
  private final int statorIm;
  private final int rotorRe;
  private final int rotorIm;

  FluxWindings(MotorSpec.WoundRotor spec, InductionCircuit circuit, Assembly assembly) {
    this.circuit = circuit;
    omega = 2 * Math.PI * spec.frequency();
    polePairs = spec.poles() / 2.0;
    r1 = spec.circuit().r1();
    lm = spec.circuit().xm() / omega;
    ls = lm + spec.circuit().x1() / omega;
    lr = lm + spec.circuit().x2() / omega;
    perDeterminant = 1 / (ls * lr - lm * lm);
    statorRe = assembly.state(spec.name());
    statorIm = assembly.state(spec.name());
    rotorRe = assembly.state(spec.name());
    rotorIm = assembly.state(spec.name());
  }

  @Override
  public void settle(double[] y, double slip, double ohms, double volts) {
    circuit.solve(slip, ohms, volts, currents);
    y[statorRe] = ls * currents.statorRe + lm * currents.rotorRe;
    y[statorIm] = ls * currents.statorIm + lm * currents.rotorIm;
    y[rotorRe] = lm * currents.statorRe + lr * currents.rotorRe;
    y[rotorIm] = lm * currents.statorIm + lr * currents.rotorIm;
  }

  @Override
  public void connect(double[] y) {
    y[statorRe] = lm / lr * y[rotorRe];
    y[statorIm] = lm / lr * y[rotorIm];
  }

  @Override
  public double rates(
      double[] y, double[] dy, double slip, double ohms, double volts, boolean connected) {
    double torque = measure(y, slip, ohms, volts, connected, currents);
    boolean spent = !connected && Math.abs(y[rotorRe]) + Math.abs(y[rotorIm]) < NO_FLUX;
    double r = spent ? 0 : circuit.rotorResistance(ohms);
    double phaseVolts = volts * InductionCircuit.PHASE_PER_LINE;
    dy[statorRe] = connected ? phaseVolts - r1 * currents.statorRe + omega * y[statorIm] : 0;
    dy[statorIm] = connected ? -r1 * currents.statorIm - omega * y[statorRe] : 0;
    dy[rotorRe] = -r * currents.rotorRe + slip * omega * y[rotorIm];
    dy[rotorIm] = -r * currents.rotorIm - slip * omega * y[rotorRe];
    return torque;
  }

  @Override
  public double measure(
      double[] y, double slip, double ohms, double volts, boolean connected, Currents into) {
    if (!connected) {
      into.statorRe = 0;
      into.statorIm = 0;
      into.rotorRe = y[rotorRe] / lr;
      into.rotorIm = y[rotorIm] / lr;
      return 0;
    }
    into.statorRe = (lr * y[statorRe] - lm * y[rotorRe]) * perDeterminant;
    into.statorIm = (lr * y[statorIm] - lm * y[rotorIm]) * perDeterminant;
    into.rotorRe = (ls * y[rotorRe] - lm * y[statorRe]) * perDeterminant;
    into.rotorIm = (ls * y[rotorIm] - lm * y[statorIm]) * perDeterminant;
    return 3 * polePairs * (y[statorRe] * into.statorIm - y[statorIm] * into.statorRe);
  }

  @Override
  public double fastestRate(double inertia, double ohms, double volts) {
    double decay = (r1 * lr + circuit.rotorResistance(ohms) * ls) * perDeterminant;
    // The rotor swings against the field on a magnetic spring; after switching on, the flux can
    // double.
    double flux = 2 * volts * InductionCircuit.PHASE_PER_LINE / omega;
    double swingSquared = 3 * polePairs * polePairs * flux * flux * lm * perDeterminant / inertia;
    // Slip reaches 2 when the motor is plugged.
    return Math.sqrt(4 * omega * omega + decay * decay + swingSquared);
  }
}
