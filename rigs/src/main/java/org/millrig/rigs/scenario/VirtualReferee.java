package org.millrig.rigs.scenario;

import java.util.Optional;
import org.millrig.core.loop.RigPort;
import org.millrig.core.signal.SampleListener;

/** Gives up on a controller whose scan does not return, which would hold the mill for ever. */
final class VirtualReferee extends InStepReferee {
  // A longer gap between two looks is a pause of the whole process, and not the controller's.
  private static final long LONGEST_GAP_NANOS = 100_000_000;

  private final Trial trial;
  private long steps;
  private long stillNanos;
  private long lookedNanos = System.nanoTime();

  VirtualReferee(Trial trial, SampleListener onlooker) {
    super(trial.scenario(), 0, onlooker);
    this.trial = trial;
  }

  @Override
  public Optional<String> attend(RigPort rig) {
    long now = System.nanoTime();
    long done = rig.counts().steps();
    // The first step may wait for classes to load; the first scan comes after it.
    stillNanos =
        done == steps && done > 0 ? stillNanos + Math.min(now - lookedNanos, LONGEST_GAP_NANOS) : 0;
    steps = done;
    lookedNanos = now;
    return trial.controllerInLoop() && stillNanos > trial.timeoutNanos()
        ? Optional.of("the controller's scan did not return within " + trial.timeout())
        : Optional.empty();
  }
}
