package org.millrig.core.part;

import java.util.function.Consumer;

/** An event at a known time, such as a contactor's closing. The solver ends a sub-step there. */
public final class Timer {
  static final long NEVER = Long.MAX_VALUE;

  private final Timeline timeline;
  final String owner;
  final Consumer<double[]> action;
  // A whole step and an offset, so that it is as exact after a month as after a second.
  long dueStep = NEVER;
  double dueOffset;

  Timer(Timeline timeline, String owner, Consumer<double[]> action) {
    this.timeline = timeline;
    this.owner = owner;
    this.action = action;
  }

  /** Starts anew, to fire this many seconds from now. */
  public void start(double seconds) {
    timeline.schedule(this, seconds);
  }

  public void cancel() {
    dueStep = NEVER;
  }
}
