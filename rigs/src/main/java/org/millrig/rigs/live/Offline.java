package org.millrig.rigs.live;

import org.millrig.core.loop.StepLoop;
import org.millrig.rigs.console.Interrupt;
import org.millrig.rigs.console.Progress;

/** Runs a loop in virtual time for someone at a terminal. */
public final class Offline {
  private static final long GLANCE_NANOS = 100_000_000;

  private Offline() {}

  /** With a progress bar. Returns false if Ctrl-C ended it before {@code steps}. */
  public static boolean run(StepLoop loop, String task, long steps) {
    try (Interrupt interrupt = new Interrupt(loop::stop);
        Progress progress = new Progress(task, steps)) {
      loop.start(() -> {});
      while (!loop.awaitEnd(GLANCE_NANOS)) {
        progress.advanceTo(loop.counts().steps());
      }
      loop.await();
      return !interrupt.happened() || loop.counts().steps() == steps;
    }
  }
}
