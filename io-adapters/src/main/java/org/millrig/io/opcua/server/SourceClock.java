package org.millrig.io.opcua.server;

import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/** Source timestamps: the wall time at which stepping began, plus simulated time. */
final class SourceClock {
  private static final long NANOS_PER_TICK = 100;
  private static final long TICKS_PER_MILLI = 10_000;
  private static final long NOT_STARTED = 0;

  private final long stepNanos;
  private final AtomicLong startTicks = new AtomicLong(NOT_STARTED);

  SourceClock(long stepNanos) {
    this.stepNanos = stepNanos;
  }

  DateTime at(long step) {
    long ticks = step * stepNanos / NANOS_PER_TICK;
    if (startTicks.get() == NOT_STARTED) {
      DateTime now = DateTime.now();
      // The server listens some time before the first step.
      if (step == 0) {
        return now;
      }
      // On a whole millisecond, since many clients keep no finer time.
      startTicks.compareAndSet(
          NOT_STARTED, (now.getUtcTime() - ticks) / TICKS_PER_MILLI * TICKS_PER_MILLI);
    }
    return new DateTime(startTicks.get() + ticks);
  }
}
