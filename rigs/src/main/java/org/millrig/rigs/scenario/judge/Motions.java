package org.millrig.rigs.scenario.judge;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.millrig.core.command.Change;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;

/** Ramps and held buttons: inputs that go on changing while the scenario does other things. */
final class Motions {
  /** One signal on its way to {@code end}. A button gets there in one jump. */
  private static final class Motion {
    private final Change end;
    private final long steps;
    private final boolean gradual;
    private long begin = -1;
    private double from;

    Motion(Change end, long steps, boolean gradual) {
      this.end = end;
      this.steps = steps;
      this.gradual = gradual;
    }
  }

  private final List<Motion> moving = new ArrayList<>();

  void ramp(Change target, long steps) {
    stop(target.signal());
    moving.add(new Motion(target, steps, true));
  }

  void releaseAfter(Signal button, long steps) {
    stop(button);
    moving.add(new Motion(Change.set(button, 0), steps, false));
  }

  void stop(Signal signal) {
    moving.removeIf(motion -> motion.end.signal().equals(signal));
  }

  /** Starts those that were added since the last call. */
  void beginAt(long step) {
    for (Motion motion : moving) {
      if (motion.begin < 0) {
        motion.begin = step;
      }
    }
  }

  boolean moves(Signal signal) {
    return moving.stream().anyMatch(motion -> motion.end.signal().equals(signal));
  }

  boolean idle() {
    return moving.isEmpty();
  }

  /** Adds the changes now due, and says whether any of them ends its motion. */
  boolean advance(Sample sample, List<Change> due) {
    boolean ended = false;
    for (Iterator<Motion> each = moving.iterator(); each.hasNext(); ) {
      Motion motion = each.next();
      Signal signal = motion.end.signal();
      long elapsed = motion.begin < 0 ? 0 : sample.step() - motion.begin;
      if (elapsed == 1) {
        // Not sooner: only this sample shows a set made just before the ramp.
        motion.from = sample.truth(signal.index());
      }
      if (elapsed >= motion.steps) {
        due.add(motion.end);
        each.remove();
        ended = true;
      } else if (elapsed > 0 && motion.gradual) {
        double part = (double) elapsed / (double) motion.steps;
        double value = motion.from + part * (motion.end.value() - motion.from);
        due.add(Change.set(signal, signal.clamp(value)));
      }
    }
    return ended;
  }
}
