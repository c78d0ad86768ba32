package org.millrig.core.command;

import org.millrig.core.signal.SampleListener;

/** Takes every applied command, in order, on a thread of its own. None is ever lost. */
@FunctionalInterface
public interface CommandListener {
  /** Must not block for long: while the journal is full, the rig takes no new commands. */
  void onApplied(TimedCommand applied);

  /**
   * Every command that acts on a step before {@code step} has been delivered. Called while idle.
   */
  default void onCaughtUp(long step) {}

  /** As {@link SampleListener#napNanos}. */
  default long napNanos() {
    return SampleListener.LONG_NAP_NANOS;
  }
}
