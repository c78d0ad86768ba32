package org.millrig.rigs.soak.host;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.millrig.core.latency.Latency;
import org.millrig.core.latency.LatencySummary;
import org.millrig.core.loop.Wait;
import org.millrig.io.Daemons;
import org.millrig.rigs.timing.CpuPin;
import org.millrig.rigs.timing.Pinning;
import org.millrig.rigs.timing.Placement;

/**
 * How a loop that does nothing keeps its beat.
 *
 * @param overruns beats that began after the next one was due
 */
public record Jitter(Wait waiting, Placement placement, LatencySummary wake, long overruns) {
  /** The share of late beats up to which a step counts as realistic. */
  public static final double TOLERATED_SHARE = 0.001;

  private static final int WARM_UP_BEATS = 20_000;
  private static final long WARM_UP_BEAT_NANOS = 2_000;

  /** Measures on a new thread, placed as a run's step thread would be. */
  public static Jitter measure(Wait waiting, Pinning pinning, long stepNanos, long beats) {
    try (CpuPin pin = new CpuPin(pinning, waiting == Wait.SPIN)) {
      return CompletableFuture.supplyAsync(
              () -> {
                pin.take();
                beat(waiting, pin.placement(), WARM_UP_BEAT_NANOS, WARM_UP_BEATS);
                return beat(waiting, pin.placement(), stepNanos, beats);
              },
              task -> Daemons.named("host").newThread(task).start())
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static Jitter beat(Wait waiting, Placement placement, long stepNanos, long beats) {
    Latency wake = new Latency();
    long overruns = 0;
    long due = System.nanoTime();
    for (long beat = 0; beat < beats; beat++) {
      due += stepNanos;
      long late = waiting.until(due) - due;
      wake.record(late);
      overruns += late > stepNanos ? 1 : 0;
    }
    return new Jitter(waiting, placement, wake.summary(), overruns);
  }

  /** False too if there were too few beats to show so small a share. */
  public boolean realistic() {
    return conclusive() && overruns <= wake.count() * TOLERATED_SHARE;
  }

  public boolean conclusive() {
    return wake.count() * TOLERATED_SHARE >= 1;
  }
}
