package org.millrig.rigs.soak.host;

import org.millrig.core.latency.Latency;
import org.millrig.core.latency.LatencySummary;
import org.millrig.core.loop.Wait;

/**
 * How a loop that does nothing keeps its beat.
 *
 * @param overruns beats that began after the next one was due
 */
public record Jitter(Wait waiting, LatencySummary wake, long overruns) {
  /** The share of late beats up to which a step counts as realistic. */
  public static final double TOLERATED_SHARE = 0.001;

  private static final int WARM_UP_BEATS = 20_000;
  private static final long WARM_UP_BEAT_NANOS = 2_000;

  /** Measures on the calling thread. */
  public static Jitter measure(Wait waiting, long stepNanos, long beats) {
    beat(waiting, WARM_UP_BEAT_NANOS, WARM_UP_BEATS);
    return beat(waiting, stepNanos, beats);
  }

  private static Jitter beat(Wait waiting, long stepNanos, long beats) {
    Latency wake = new Latency();
    long overruns = 0;
    long due = System.nanoTime();
    for (long beat = 0; beat < beats; beat++) {
      due += stepNanos;
      long late = waiting.until(due) - due;
      wake.record(late);
      overruns += late > stepNanos ? 1 : 0;
    }
    return new Jitter(waiting, wake.summary(), overruns);
  }

  /** False too if there were too few beats to show so small a share. */
  public boolean realistic() {
    return conclusive() && overruns <= wake.count() * TOLERATED_SHARE;
  }

  public boolean conclusive() {
    return wake.count() * TOLERATED_SHARE >= 1;
  }
}
