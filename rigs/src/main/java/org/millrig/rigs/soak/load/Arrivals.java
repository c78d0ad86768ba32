package org.millrig.rigs.soak.load;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Checks that a feed which the rig sends by itself is still flowing. */
final class Arrivals implements Exchange {
  /** How often a feed is checked. */
  static final long PERIOD_NANOS = 1_000_000_000;

  private final Semaphore arrived = new Semaphore(0);

  void note() {
    arrived.release();
  }

  @Override
  public boolean run() throws IOException {
    arrived.drainPermits();
    try {
      if (!arrived.tryAcquire(LoadPlan.TIMEOUT.toNanos(), TimeUnit.NANOSECONDS)) {
        throw new SocketTimeoutException(
            "nothing arrived for " + LoadPlan.TIMEOUT.toSeconds() + " s");
      }
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }
}
