package org.millrig.core.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waiting, for tests that must pass on a busy machine. */
final class Waits {
  static final long MILLI = 1_000_000;
  static final long PATIENCE_NANOS = 60_000 * MILLI;

  /** Real time that is always behind and never gives up, so that it steps flat out. */
  static final Pace FLAT_OUT = new Pace.WallTime(Wait.SLEEP, Long.MAX_VALUE, false);

  private Waits() {}

  static void until(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - start).as("time waited").isLessThan(PATIENCE_NANOS);
      LockSupport.parkNanos(MILLI / 5);
    }
  }

  static void atLeast(long nanos) {
    Wait.SLEEP.until(System.nanoTime() + nanos);
  }
}
