package org.millrig.rigs.timing;

import java.util.function.LongSupplier;

/**
 * Notices that the machine has been suspended. On Linux the clock that times the steps stands still
 * meanwhile, so the loop sees no delay; the time since boot runs on.
 */
final class SuspendDetector {
  private static final long SHORTEST_NANOS = 1_000_000_000;

  private final LongSupplier steppingNanos;
  private final LongSupplier sinceBootNanos;
  private long checkedNanos;
  private long lead;

  /** The second clock is negative where the platform has none. */
  SuspendDetector(LongSupplier steppingNanos, LongSupplier sinceBootNanos) {
    this.steppingNanos = steppingNanos;
    this.sinceBootNanos = sinceBootNanos;
    long sinceBoot = sinceBootNanos.getAsLong();
    checkedNanos = steppingNanos.getAsLong();
    lead = sinceBoot - checkedNanos;
  }

  /** How long the machine has been suspended since this last said so; usually 0. */
  long suspendedNanos() {
    long before = steppingNanos.getAsLong();
    if (before - checkedNanos < SHORTEST_NANOS / 10) {
      return 0;
    }
    long sinceBoot = sinceBootNanos.getAsLong();
    checkedNanos = steppingNanos.getAsLong();
    // Being stopped between the two clocks would look like a suspension.
    if (sinceBoot < 0 || checkedNanos - before > SHORTEST_NANOS / 10) {
      return 0;
    }
    long gained = sinceBoot - checkedNanos - lead;
    lead += gained;
    return gained >= SHORTEST_NANOS ? gained : 0;
  }
}
