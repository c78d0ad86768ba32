package org.millrig.core.part;

/** The torques on each mass during one evaluation of the rates, in N·m. */
public final class Torques {
  private final double[] driving;
  private final double[] resisting;

  /** +1 or −1 while a mass turns, 0 while it is held; fixed between events. */
  private final double[] direction;

  private final double[] grip;

  public Torques(int masses) {
    driving = new double[masses];
    resisting = new double[masses];
    direction = new double[masses];
    grip = new double[masses];
  }

  /** Adds a torque that can turn the mass; positive is forward. */
  public void drive(int mass, double torque) {
    driving[mass] += torque;
  }

  /** Adds a torque that opposes motion, and at rest holds against up to this much. */
  public void resist(int mass, double torque) {
    resisting[mass] += torque;
  }

  /**
   * The net torque, with the mass's own drag and dry friction; clears the sums for the next time.
   */
  public double takeNet(int mass, double drag, double dryFriction) {
    double free = driving[mass] - drag;
    double limit = resisting[mass] + dryFriction;
    driving[mass] = 0;
    resisting[mass] = 0;
    if (direction[mass] != 0) {
      return free - direction[mass] * limit;
    }
    double held = Math.max(-limit, Math.min(limit, free));
    grip[mass] = limit > 0 ? held / limit : 0;
    return free - held;
  }

  /** The signed fraction of the resisting torque that is acting: ±1 in motion, less while held. */
  public double grip(int mass) {
    return direction[mass] != 0 ? direction[mass] : grip[mass];
  }

  public double direction(int mass) {
    return direction[mass];
  }

  public void setDirection(int mass, double sign) {
    direction[mass] = sign;
  }
}
