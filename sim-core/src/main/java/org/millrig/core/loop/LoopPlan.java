package org.millrig.core.loop;

import java.util.List;
import org.millrig.core.command.TimedCommand;

/**
 * What a loop is to do.
 *
 * @param steps how many steps to run, or {@link #ENDLESS}
 * @param schedule commands that act on given steps
 * @param participants called in order between steps
 */
public record LoopPlan(
    Pace pace, long steps, List<TimedCommand> schedule, List<Participant> participants) {
  public static final long ENDLESS = Long.MAX_VALUE;

  public LoopPlan {
    schedule = List.copyOf(schedule);
    participants = List.copyOf(participants);
    if (pace instanceof Pace.WallTime && !participants.isEmpty()) {
      throw new IllegalArgumentException("nothing but the mill runs on a real-time step thread");
    }
  }

  public LoopPlan(Pace pace, long steps) {
    this(pace, steps, List.of(), List.of());
  }
}
