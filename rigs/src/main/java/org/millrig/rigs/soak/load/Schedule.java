package org.millrig.rigs.soak.load;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;
import org.jspecify.annotations.Nullable;
import org.millrig.core.loop.Wait;

/**
 * Runs one stream's exchanges at fixed times. One that is late still goes out, and is timed from
 * when it was due: a client that waited for the last reply before starting its clock would hide
 * every stall.
 */
final class Schedule implements Runnable {
  // A rig that has finished fails what is under way; word of that takes a moment to arrive.
  private static final long GRACE_SECONDS = 2;
  private static final long END_MARGIN_NANOS = 50_000_000;
  private static final double GOLDEN_FRACTION = 0.6180339887498949;

  private final LoadPlan.Stream stream;
  private final long endNanos;
  private final Exchange exchange;
  private final CountDownLatch stop;
  private final Recorder latencies = new Recorder(3);
  private final AtomicLong errors = new AtomicLong();
  private final AtomicLong lost = new AtomicLong();
  private @Nullable Histogram recycled;
  private volatile String lastError = "";

  Schedule(LoadPlan.Stream stream, long runNanos, Exchange exchange, CountDownLatch stop) {
    // A little early, so that the last write still has a step to apply it.
    endNanos = runNanos - Math.min(END_MARGIN_NANOS, runNanos / 50);
    this.stream = stream;
    this.exchange = exchange;
    this.stop = stop;
  }

  @Override
  public void run() {
    long start = System.nanoTime();
    try {
      for (long turn = 0; stop.getCount() > 0 && turn * stream.turnNanos() < endNanos; turn++) {
        // Both processes keep one clock, so an even beat would meet each step at the same point.
        long spread = (long) (turn * GOLDEN_FRACTION % 1 * stream.spreadNanos());
        long due = start + turn * stream.turnNanos() + spread;
        Wait.SLEEP.until(due);
        take(due);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void take(long due) throws InterruptedException {
    try {
      if (exchange.run()) {
        latencies.recordValue(System.nanoTime() - due);
      } else if (!stop.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        lost.incrementAndGet();
      }
    } catch (IOException | RuntimeException e) {
      if (!stop.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        lastError = Objects.requireNonNullElse(e.getMessage(), e.toString());
        errors.incrementAndGet();
      }
    }
  }

  /** What has happened since the last call. */
  Message.Progress progress() {
    recycled = latencies.getIntervalHistogram(recycled);
    return Message.Progress.of(
        stream.traffic(), recycled, errors.getAndSet(0), lost.getAndSet(0), lastError);
  }
}
