package org.millrig.core.train;

import org.millrig.core.part.Torques;
import org.millrig.core.signal.PartSignals;
import org.millrig.core.signal.Quantity;

/** J·dω/dt = the sum of the torques − friction. */
final class RotatingMass {
  final int speed;

  /**
   * The state that holds the angle turned since the step began; small, so that twists stay exact.
   */
  final int turn;

  final double inertia;
  private final double perInertia;
  private final double dry;
  private final double viscous;
  private final double quadratic;
  private final int speedSignal;
  private final int angleSignal;
  private double angle;
  private double angleRoundOff;

  RotatingMass(
      MassSpec spec,
      int index,
      int turn,
      PartSignals signals,
      double topSpeed,
      boolean reversible) {
    speed = index;
    this.turn = turn;
    inertia = spec.inertia();
    perInertia = 1 / inertia;
    dry = spec.friction().constant();
    viscous = spec.friction().viscous();
    quadratic = spec.friction().quadratic();
    speedSignal =
        signals.output("speed", Quantity.SPEED, reversible ? -topSpeed : 0, topSpeed, "Speed");
    angleSignal = signals.output("angle", Quantity.ANGLE, "Angle turned since the start");
  }

  void start(double[] y, double startSpeed) {
    y[speed] = startSpeed;
    y[turn] = 0;
    angle = 0;
    angleRoundOff = 0;
  }

  void rates(double[] y, double[] dy, Torques torques) {
    double omega = y[speed];
    double drag = (viscous + quadratic * Math.abs(omega)) * omega;
    dy[speed] = torques.takeNet(speed, drag, dry) * perInertia;
    dy[turn] = omega;
  }

  /**
   * Moves the step's turn into the total by Kahan's summation, which does not drift over months.
   */
  void endStep(double[] y) {
    double added = y[turn] - angleRoundOff;
    double sum = angle + added;
    angleRoundOff = (sum - angle) - added;
    angle = sum;
    y[turn] = 0;
  }

  void publish(double[] y, double[] values) {
    values[speedSignal] = y[speed];
    values[angleSignal] = angle;
  }
}
