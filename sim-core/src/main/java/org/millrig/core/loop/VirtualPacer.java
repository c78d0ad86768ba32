package org.millrig.core.loop;

import org.millrig.core.signal.Sample;

/** Never waits and never reads the wall clock. */
final class VirtualPacer implements Pacer {
  // Nothing polls a rig in virtual time but a progress bar.
  private static final int LATEST_MASK = 255;

  private final CommandIntake intake;

  VirtualPacer(CommandIntake intake) {
    this.intake = intake;
  }

  @Override
  public boolean beginStep() {
    intake.applySubmitted();
    return true;
  }

  @Override
  public Show endStep(Sample sample) {
    return (sample.step() & LATEST_MASK) == 1 ? Show.NOW : Show.NEVER;
  }
}
