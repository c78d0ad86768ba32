package org.millrig.core.mill;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.millrig.core.part.Part;
import org.millrig.core.part.SpeedHolder;

/** Settles the line at idle. It allocates nothing, since a reset runs it on the step thread. */
final class SteadyStart {
  private static final int SCAN_POINTS = 200;
  private static final int BISECTIONS = 50;

  private final DriveLine line;
  private final SpeedHolder[] holders;
  private final RungeKutta method;

  SteadyStart(DriveLine line, RungeKutta method) {
    this.line = line;
    holders =
        Stream.of(line.parts).filter(SpeedHolder.class::isInstance).toArray(SpeedHolder[]::new);
    this.method = method;
  }

  /** False, with the line at rest, if the motors would speed it up without end. */
  boolean settle(double[] y, double[] values) {
    netTorque(y, values, 0);
    double held = Double.NaN;
    double capacity = 0;
    for (SpeedHolder holder : holders) {
      if (!Double.isNaN(holder.heldSpeed())) {
        double ratio = line.tree.speedRatio(holder.mass());
        held = holder.heldSpeed() / ratio;
        capacity += holder.maxTorque() * ratio;
      }
    }
    OptionalDouble given = line.spec.start().speed();
    double speed =
        given.isPresent() ? given.getAsDouble() : capacity > 0 ? held : balancingSpeed(y, values);
    double net = netTorque(y, values, Double.isNaN(speed) ? 0 : speed);
    for (SpeedHolder holder : holders) {
      if (!Double.isNaN(holder.heldSpeed())) {
        holder.carry(y, -net * holder.maxTorque() / capacity);
      }
    }
    method.refresh();
    line.train.windUp();
    return !Double.isNaN(speed);
  }

  /**
   * The highest speed at which the torques balance stably; an induction motor has an unstable one
   * below it.
   */
  private double balancingSpeed(double[] y, double[] values) {
    double top = line.rating.speed();
    if (Double.isInfinite(top)) {
      return 0;
    }
    if (netTorque(y, values, top) > 0) {
      return Double.NaN;
    }
    for (int point = SCAN_POINTS - 1; point > 0; point--) {
      double low = top * point / SCAN_POINTS;
      if (netTorque(y, values, low) > 0) {
        double high = top * (point + 1) / SCAN_POINTS;
        for (int i = 0; i < BISECTIONS; i++) {
          double middle = (low + high) / 2;
          if (netTorque(y, values, middle) > 0) {
            low = middle;
          } else {
            high = middle;
          }
        }
        return low;
      }
    }
    return 0;
  }

  private double netTorque(double[] y, double[] values, double speed) {
    line.start(y, values, speed);
    for (Part part : line.parts) {
      part.settle(y);
    }
    method.refresh();
    return line.train.netTorque();
  }
}
