package org.millrig.core.resistor;

import java.util.function.Consumer;
import org.millrig.core.part.Assembly;
import org.millrig.core.part.Timer;
import org.millrig.core.signal.PartSignals;

/**
 * A contactor or a breaker: a coil, contacts that follow it after a delay, and an auxiliary
 * contact. A pulse shorter than the delay moves nothing.
 */
public final class Contactor {
  private final SwitchTimes times;
  private final Consumer<double[]> onMoved;
  private final Timer travel;
  private final int coil;
  private final int auxiliary;
  private final int weldedFault;
  private final int deadFault;
  private boolean wanted;
  private boolean closed;

  /** {@code onMoved} is given the state vector each time the contacts have moved. */
  public Contactor(
      Assembly assembly,
      String part,
      String name,
      boolean initial,
      SwitchTimes times,
      Consumer<double[]> onMoved) {
    this.times = times;
    this.onMoved = onMoved;
    travel = assembly.timeline().timer(part, this::move);
    PartSignals signals = assembly.signals(part);
    String words = name.replace('_', ' ');
    coil = signals.coil(name, initial, "Close command for " + words);
    auxiliary = signals.flag(name + "_closed", "Auxiliary contact of " + words);
    weldedFault = signals.fault(name + "_welded", "Closes " + words + " and keeps it closed");
    deadFault = signals.fault(name + "_dead", "Opens " + words + " and keeps it open");
  }

  /** Starts where its coil would have it. */
  public void start(double[] values) {
    wanted = wants(values);
    closed = wanted;
  }

  public void readInputs(double[] y, double[] values) {
    boolean changed = wanted != wants(values);
    wanted = wants(values);
    double delay = values[weldedFault] != 0 ? 0 : wanted ? times.close() : times.open();
    if (wanted == closed) {
      travel.cancel();
    } else if (delay == 0) {
      travel.cancel();
      move(y);
    } else if (changed) {
      travel.start(delay);
    }
  }

  private boolean wants(double[] values) {
    return values[weldedFault] != 0 || (values[coil] != 0 && values[deadFault] == 0);
  }

  private void move(double[] y) {
    closed = wanted;
    onMoved.accept(y);
  }

  public boolean closed() {
    return closed;
  }

  public void publish(double[] values) {
    values[auxiliary] = closed ? 1 : 0;
  }
}
