package org.millrig.core.analysis;

import java.util.List;
import java.util.OptionalDouble;
import org.millrig.core.strength.SnCurve;

/**
 * What a link has suffered, with ranges that are still open counted as half cycles.
 *
 * @param damage Miner's sum: the S-N curve predicts failure at 1
 * @param damagingCycles those above the endurance limit
 * @param largestRange N·m, from trough to peak
 * @param spectrum the bands of torque range that hold any cycle, ascending
 */
public record Fatigue(
    String link,
    SnCurve.Basis basis,
    double damage,
    double damagingCycles,
    double largestRange,
    List<Band> spectrum) {
  /** The cycles with ranges above {@code from} and up to {@code to}, in N·m. */
  public record Band(double from, double to, double cycles, double damage) {}

  /** Seconds of the same duty until the damage is 1, if these seconds did any. */
  public OptionalDouble life(double seconds) {
    double life = seconds / damage;
    return Double.isFinite(life) ? OptionalDouble.of(life) : OptionalDouble.empty();
  }
}
