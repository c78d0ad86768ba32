package org.millrig.core.loop;

/** The clock that a loop runs on. */
public sealed interface Pace {
  /** As fast as the slowest listener allows. */
  record Virtual() implements Pace {}

  /**
   * Each step at its absolute deadline; late steps are caught up.
   *
   * @param catchUpNanos how far behind the loop may fall and still catch up
   * @param stopWhenBehind beyond that bound: stop, rather than go on from the present moment
   */
  record WallTime(Wait waiting, long catchUpNanos, boolean stopWhenBehind) implements Pace {
    public static final long DEFAULT_CATCH_UP_NANOS = 5_000_000_000L;

    public WallTime(Wait waiting) {
      this(waiting, DEFAULT_CATCH_UP_NANOS, false);
    }
  }

  /** A burst of {@code steps} steps each time the controller echoes the heartbeat. */
  record Lockstep(int steps) implements Pace {}
}
