package org.millrig.core.loop;

import java.util.concurrent.locks.LockSupport;

/** How the step thread passes the time until a deadline. */
public enum Wait {
  /** Takes a whole core, and wakes within a microsecond. */
  SPIN,
  /** Kind to a laptop, and as late as its scheduler. */
  SLEEP;

  /** Returns the time on waking, which is not before {@code dueNanos}. */
  public long until(long dueNanos) {
    long now = System.nanoTime();
    while (now - dueNanos < 0) {
      if (this == SLEEP) {
        LockSupport.parkNanos(dueNanos - now);
      } else {
        Thread.onSpinWait();
      }
      now = System.nanoTime();
    }
    return now;
  }
}
