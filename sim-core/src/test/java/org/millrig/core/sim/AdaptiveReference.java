package org.millrig.core.sim;

import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.millrig.core.load.LoadSpec;
import org.millrig.core.train.LinkSpec;
import org.millrig.core.train.MassSpec;

/**
 * A loaded {@link RandomLine}, written out anew in absolute angles and solved by Hipparchus's
 * DOP853.
 */
final class AdaptiveReference implements OrdinaryDifferentialEquation {
  private final RandomLine line;
  private final int n;
  private final LoadSpec.Passes load;
  private ODEState state;
  private boolean inBite;

  /** {@code nudge} is a small speed added to every other mass at the start, as a fraction. */
  AdaptiveReference(RandomLine line, double nudge) {
    this.line = line;
    n = line.masses.size();
    load = line.load();
    double[] y = new double[2 * n];
    for (int i = 0; i < n; i++) {
      y[i] = 10 * line.ratios.get(i) * (1 + i % 2 * nudge);
    }
    state = new ODEState(0, y);
  }

  void advanceTo(double time) {
    double bite = load.firstBite();
    double exit = bite + load.passes().get(0).duration();
    for (double stop : new double[] {bite, bite + load.rise(), exit, time}) {
      if (stop > state.getTime() && stop <= time) {
        inBite = stop > bite && stop <= exit;
        state =
            new DormandPrince853Integrator(1e-14, 1e-4, 1e-13, 1e-12).integrate(this, state, stop);
      }
    }
  }

  double speed(int mass) {
    return state.getPrimaryState()[mass];
  }

  double torque(LinkSpec link) {
    return torque(link, state.getPrimaryState());
  }

  private double torque(LinkSpec link, double[] y) {
    int from = RandomLine.index(link.from());
    int to = RandomLine.index(link.to());
    double spring = RandomLine.spring(link, y[n + from] / link.ratio() - y[n + to]);
    double damper = link.damping() * (y[from] / link.ratio() - y[to]);
    return spring
        + (link.backlash() == 0
            ? damper
            : Math.max(-Math.abs(spring), Math.min(Math.abs(spring), damper)));
  }

  @Override
  public int getDimension() {
    return 2 * n;
  }

  @Override
  public double[] computeDerivatives(double t, double[] y) {
    double[] rates = new double[2 * n];
    rates[0] = RandomLine.TORQUE * (10.5 - y[0]);
    rates[n - 1] -=
        inBite
            ? load.passes().get(0).torque() * Math.min(1, (t - load.firstBite()) / load.rise())
            : 0;
    for (LinkSpec link : line.links) {
      rates[RandomLine.index(link.from())] -= torque(link, y) / link.ratio();
      rates[RandomLine.index(link.to())] += torque(link, y);
    }
    for (int i = 0; i < n; i++) {
      MassSpec.Friction friction = line.masses.get(i).friction();
      rates[i] =
          (rates[i]
                  - friction.constant()
                  - friction.viscous() * y[i]
                  - friction.quadratic() * y[i] * y[i])
              / line.masses.get(i).inertia();
      // Angles are taken against steady turning, which keeps the twists' digits.
      rates[n + i] = y[i] - 10 * line.ratios.get(i);
    }
    return rates;
  }
}
