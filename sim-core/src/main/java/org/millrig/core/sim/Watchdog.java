package org.millrig.core.sim;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.millrig.core.signal.SignalTable;

/**
 * Writes the rig's safe values while the controller is silent. They replace what was written, so
 * that when the controller comes back only its new commands act, never those from before.
 */
final class Watchdog {
  private final long timeoutSteps;
  private final int[] signals;
  private final double[] safeValues;
  private boolean armed;
  private long silentSteps;

  Watchdog(Optional<WatchdogSpec> spec, SignalTable table, double stepSeconds) {
    timeoutSteps =
        spec.map(watchdog -> Math.max(1, Math.round(watchdog.timeout() / stepSeconds)))
            .orElse(Long.MAX_VALUE);
    List<Map.Entry<String, Double>> safe =
        List.copyOf(spec.map(WatchdogSpec::safeValues).orElse(Map.of()).entrySet());
    signals = safe.stream().mapToInt(entry -> table.get(entry.getKey()).index()).toArray();
    safeValues = safe.stream().mapToDouble(Map.Entry::getValue).toArray();
  }

  /** The controller has changed {@code sim.watchdog}. */
  void feed() {
    armed = true;
    silentSteps = 0;
  }

  void disarm() {
    armed = false;
  }

  /** Counts a step that is about to run; if tripped, writes the safe values and returns true. */
  boolean trips(double[] written) {
    if (!armed || silentSteps++ < timeoutSteps) {
      return false;
    }
    for (int i = 0; i < signals.length; i++) {
      written[signals[i]] = safeValues[i];
    }
    return true;
  }
}
