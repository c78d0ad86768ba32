package org.millrig.config.scenario;

import org.millrig.config.unit.UnitException;
import org.millrig.config.unit.Units;
import org.millrig.core.signal.Quantity;

/** How many late steps a real-time run may have: {@code count}, and {@code share} of its steps. */
public record OverrunAllowance(long count, double share) {
  public static final OverrunAllowance DEFAULT = new OverrunAllowance(0, 0.01);

  /**
   * Reads a count, or a percentage.
   *
   * @throws UnitException if it is neither
   */
  public static OverrunAllowance parse(String text) {
    if (text.strip().matches("[0-9]{1,18}")) {
      return new OverrunAllowance(Long.parseLong(text.strip()), 0);
    }
    double share = text.contains("%") ? Units.parse(text, Quantity.RATIO) : -1;
    if (share < 0 || share > 1) {
      throw new UnitException(
          "give a whole number of steps or a share up to 100 %, such as 5 or 1 %, not \""
              + text
              + "\"");
    }
    return new OverrunAllowance(0, share);
  }

  /** The most that a run of this many steps may have. */
  public long of(long steps) {
    return count + (long) (share * (double) steps + 1e-9);
  }
}
