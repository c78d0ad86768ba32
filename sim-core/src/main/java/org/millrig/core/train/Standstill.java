package org.millrig.core.train;

import org.millrig.core.part.Guard;
import org.millrig.core.part.Torques;

/**
 * Stops a resisted mass exactly when its speed reaches 0. Taking the resisting torque's sign from
 * the speed instead would make it chatter, and smoothing that sign would let it creep.
 */
final class Standstill implements Guard {
  private final int mass;
  private final Torques torques;

  Standstill(int mass, Torques torques) {
    this.mass = mass;
    this.torques = torques;
  }

  void start(double[] y) {
    torques.setDirection(Math.signum(y[mass]));
  }

  @Override
  public double margin(double[] y) {
    double direction = torques.direction();
    return direction == 0 ? Double.POSITIVE_INFINITY : direction * y[mass];
  }

  @Override
  public void cross(double[] y) {
    y[mass] = 0;
    torques.setDirection(0);
  }
}
