package org.millrig.rigs.report;

import java.util.List;
import org.millrig.core.signal.Quantity;
import org.millrig.io.UnitScale;

/**
 * One axis of a plot. Values come in SI and are shown in {@code unit}.
 *
 * @param logarithmic values that are not above 0 are then left out
 * @param ticks the only values to label; empty for round numbers
 */
public record Axis(String name, UnitScale unit, boolean logarithmic, List<Tick> ticks) {
  /** A labelled place on the axis. */
  public record Tick(double value, String label) {}

  public Axis {
    ticks = List.copyOf(ticks);
  }

  /** An axis that shows values as they are given. */
  public static Axis of(String name) {
    return of(name, Quantity.NUMBER);
  }

  /** An axis in the quantity's customary unit. */
  public static Axis of(String name, Quantity quantity) {
    return of(name, UnitScale.customary(quantity));
  }

  public static Axis of(String name, UnitScale unit) {
    return new Axis(name, unit, false, List.of());
  }

  public Axis log() {
    return new Axis(name, unit, true, ticks);
  }

  public Axis withTicks(List<Tick> labelled) {
    return new Axis(name, unit, logarithmic, labelled);
  }
}
