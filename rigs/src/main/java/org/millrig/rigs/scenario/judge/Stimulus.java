package org.millrig.rigs.scenario.judge;

import java.util.List;
import org.millrig.core.command.Change;

/** The way from a scenario to the mill's inputs. */
public interface Stimulus {
  /** What {@link #apply} returns when the rig did not take the changes. */
  long LOST = -1;

  /** Applies the changes together, and returns the step that they act on, or {@link #LOST}. */
  long apply(List<Change> changes);

  /** Sends a point of a ramp, whose step nothing depends on; false if it was not taken. */
  default boolean send(List<Change> changes) {
    return apply(changes) != LOST;
  }
}
