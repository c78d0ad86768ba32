package org.millrig.io.modbus.wire;

import java.util.ArrayList;
import java.util.List;
import org.millrig.core.command.Change;
import org.millrig.core.signal.Signal;
import org.millrig.io.LinkMonitor;
import org.millrig.io.modbus.map.Mapping;

/** Turns the words that a peer gave into changes to the rig. */
public final class Commands {
  /** What becomes of a set point outside its signal's range. */
  public enum OutOfRange {
    CLAMP,
    REFUSE
  }

  private Commands() {}

  /**
   * A change for each row, or none at all.
   *
   * @param values SI, one for each row
   * @throws Refusal if a value is not finite, or is out of range and may not be clamped
   */
  public static List<Change> changes(
      List<Mapping> rows, double[] values, OutOfRange outOfRange, LinkMonitor monitor)
      throws Refusal {
    for (int i = 0; i < values.length; i++) {
      Mapping row = rows.get(i);
      boolean refused =
          outOfRange == OutOfRange.REFUSE && !LinkMonitor.inRange(row.signal(), values[i]);
      if (refused || !Double.isFinite(values[i])) {
        throw new Refusal(
            Refusal.ILLEGAL_VALUE, row.signal().name() + " cannot be " + row.show(values[i]));
      }
    }
    List<Change> changes = new ArrayList<>(values.length);
    for (int i = 0; i < values.length; i++) {
      Signal signal = rows.get(i).signal();
      changes.add(Change.set(signal, monitor.clamp(signal, values[i])));
    }
    return changes;
  }
}
