package org.millrig.rigs.live;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.millrig.config.rig.Rig;
import org.millrig.core.loop.LoopPlan;
import org.millrig.core.loop.Pace;
import org.millrig.core.loop.RigPort;
import org.millrig.core.loop.StepLoop;
import org.millrig.core.sim.Simulation;
import org.millrig.io.recording.Playback;
import org.millrig.io.recording.Recording;

/**
 * How a recording came out when it was run again.
 *
 * @param steps how many were run
 * @param unchecked samples with no recorded hash
 */
public record Replay(
    Recording recording, long steps, OptionalLong firstDifference, long unchecked) {
  /** Runs it to its end, or to Ctrl-C. {@code subscribe} is given the loop before it starts. */
  public static Replay run(Recording recording, Rig rig, Consumer<RigPort> subscribe) {
    try (Playback playback = new Playback(recording, rig.signals())) {
      LoopPlan plan =
          new LoopPlan(new Pace.Virtual(), recording.steps(), List.of(), List.of(playback));
      StepLoop loop = new StepLoop(new Simulation(rig.simulation()), plan);
      subscribe.accept(loop);
      Offline.run(loop, "replay", recording.steps());
      return new Replay(
          recording, loop.counts().steps(), playback.firstDifference(), playback.unchecked());
    }
  }

  /** Whether it ran to the end, with something to check and no difference. */
  public boolean same() {
    return firstDifference.isEmpty() && steps == recording.steps() && steps > 0;
  }
}
