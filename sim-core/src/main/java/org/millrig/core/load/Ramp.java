package org.millrig.core.load;

import java.util.function.Consumer;
import org.millrig.core.part.Assembly;
import org.millrig.core.part.Timer;

/** A state that moves in a straight line to a target, and stops exactly on it. */
final class Ramp {
  private final int state;
  private final Timer arrival;
  private double target;
  private double slope;

  /** {@code onArrival} is given the state vector at the end of each move that takes time. */
  Ramp(Assembly assembly, String part, Consumer<double[]> onArrival) {
    state = assembly.state(part);
    arrival =
        assembly
            .timeline()
            .timer(
                part,
                y -> {
                  jump(y, target);
                  onArrival.accept(y);
                });
  }

  void jump(double[] y, double value) {
    y[state] = value;
    slope = 0;
    arrival.cancel();
  }

  void move(double[] y, double to, double seconds) {
    if (seconds > 0) {
      target = to;
      slope = (to - y[state]) / seconds;
      arrival.start(seconds);
    } else {
      jump(y, to);
    }
  }

  /** Writes its rate, and returns its value. */
  double rates(double[] y, double[] dy) {
    dy[state] = slope;
    return y[state];
  }

  double value(double[] y) {
    return y[state];
  }
}
