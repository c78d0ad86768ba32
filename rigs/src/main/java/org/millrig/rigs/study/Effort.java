package org.millrig.rigs.study;

import java.util.function.BooleanSupplier;

/**
 * How long a search may go on, and who hears of it.
 *
 * @param runs of the reference controller
 * @param onRun told of each run that ends, from any thread
 */
record Effort(int runs, Runnable onRun, BooleanSupplier interrupted) {
  void stopIfInterrupted() {
    if (interrupted.getAsBoolean()) {
      throw new CaseFailure(Trial.INTERRUPTED);
    }
  }
}
