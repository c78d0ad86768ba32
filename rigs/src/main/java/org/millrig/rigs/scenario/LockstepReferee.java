package org.millrig.rigs.scenario;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.loop.RigPort;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SampleListener;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;

/**
 * Gives up on a controller that stops echoing, and stands in for one that a scenario has cut off:
 * the mill then goes on by the wall clock, the only one that the controller has left.
 */
final class LockstepReferee extends InStepReferee {
  private final Trial trial;
  private final int burst;
  private final long burstNanos;
  private final Links links;
  private final Sample latest;
  private final Signal heartbeat;
  private final Signal echo;
  private volatile boolean finished;
  private long shownStep = -1;
  private long shownNanos;
  private long dueNanos;
  private long echoedStep = Long.MIN_VALUE;

  LockstepReferee(Trial trial, int burst, SampleListener onlooker) {
    // The first burst needs no echo, so only the step after it shows that a controller is there.
    super(trial.scenario(), burst + 1L, onlooker);
    this.trial = trial;
    this.burst = burst;
    burstNanos = burst * trial.scenario().stepNanos();
    SignalTable signals = trial.scenario().rig().signals();
    links = new Links(signals);
    latest = new Sample(signals);
    heartbeat = signals.get("sim.heartbeat");
    echo = signals.get("sim.echo");
  }

  /** The loop outlasts the verdict, so that the controller is stopped while it is still served. */
  @Override
  public boolean onSample(Sample sample, Consumer<Command> commands) {
    finished = finished || !super.onSample(sample, commands);
    return true;
  }

  @Override
  public boolean finished() {
    return finished;
  }

  @Override
  public Optional<String> attend(RigPort rig) {
    rig.readLatest(latest);
    long now = System.nanoTime();
    if (latest.step() != shownStep) {
      shownStep = latest.step();
      shownNanos = now;
      dueNanos = (shownStep == echoedStep + burst ? dueNanos : now) + burstNanos;
    }
    if (links.cutOff(latest) && shownStep != echoedStep) {
      if (now - dueNanos >= 0) {
        Change answer = Change.set(echo, latest.truth(heartbeat.index()));
        if (rig.submit(new Command(WRITER, List.of(answer))) != RigPort.REFUSED) {
          echoedStep = shownStep;
          shownNanos = now;
        }
      }
      return Optional.empty();
    }
    return now - shownNanos > trial.timeoutNanos() ? Optional.of(silence()) : Optional.empty();
  }

  private String silence() {
    if (shownStep > burst) {
      return "the controller stopped echoing the heartbeat, and was waited for " + trial.timeout();
    }
    return links.connected(latest)
        ? "a controller connected, but did not write sim.heartbeat back to sim.echo within "
            + trial.timeout()
        : "no controller connected within " + trial.timeout();
  }

  @Override
  public boolean controllerCame() {
    return judge().steps() > burst;
  }
}
