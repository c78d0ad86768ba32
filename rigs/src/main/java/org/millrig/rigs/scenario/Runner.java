package org.millrig.rigs.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.millrig.config.rig.Rig;
import org.millrig.config.scenario.ControllerChoice;
import org.millrig.config.scenario.Scenario;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.failure.PartException;
import org.millrig.core.loop.LoopCounts;
import org.millrig.core.loop.LoopPlan;
import org.millrig.core.loop.Pace;
import org.millrig.core.loop.Participant;
import org.millrig.core.loop.StepLoop;
import org.millrig.core.sim.Simulation;
import org.millrig.io.recording.Recorder;
import org.millrig.rigs.controller.InLoopController;
import org.millrig.rigs.controller.RemoteController;
import org.millrig.rigs.live.LiveRig;
import org.millrig.rigs.live.Recordings;
import org.millrig.rigs.scenario.judge.Finding;
import org.millrig.rigs.scenario.judge.Judge;

/** Runs one scenario on a new mill, to its verdict. */
final class Runner {
  private static final long GLANCE_NANOS = 1_000_000;
  private static final long LAST_SCAN_NANOS = 1_000_000_000;

  private final Trial trial;
  private final Scenario scenario;
  private final Rig rig;
  private final Onlooker onlooker;
  private final long startNanos = System.nanoTime();

  private Runner(Trial trial, Onlooker onlooker) {
    this.trial = trial;
    this.onlooker = onlooker;
    scenario = trial.scenario();
    rig = scenario.rig();
  }

  /**
   * How it went.
   *
   * @throws SurroundingsException if a port, a program or the disk cannot be had
   */
  static Outcome run(Trial trial, Onlooker onlooker) {
    Runner runner = new Runner(trial, onlooker);
    return trial.clock() == Clock.VIRTUAL ? runner.inVirtualTime() : runner.live();
  }

  @SuppressWarnings("try") // The recorder works by being open.
  private Outcome inVirtualTime() {
    InStepReferee referee = new VirtualReferee(trial, onlooker.samples());
    List<Participant> participants = new ArrayList<>(List.of(referee));
    trial.controller().ifPresent(it -> participants.add(new InLoopController(it, rig)));
    StepLoop loop = new StepLoop(new Simulation(rig.simulation()), plan(participants));
    try (Recorder unused = Recordings.ifGiven(trial.recording().orElse(null), rig, loop)) {
      loop.start(() -> {});
      return outcome(referee, supervise(loop, referee, RunningController.UNMANAGED), List.of());
    }
  }

  private Outcome live() {
    LockstepReferee inStep =
        trial.pace() instanceof Pace.Lockstep lockstep
            ? new LockstepReferee(trial, lockstep.steps(), onlooker.samples())
            : null;
    LoopPlan plan = plan(inStep == null ? List.of() : List.of(inStep));
    try (LiveRig live =
        LiveRig.open(rig, plan, trial.adapters(), trial.adapterOptions(), trial.pin())) {
      RunningController controller = startController(live.addresses());
      Referee referee;
      Optional<String> doubt;
      try (controller) {
        live.record(trial.recording().orElse(null));
        referee = inStep != null ? inStep : RealTimeReferee.follow(trial, live, onlooker.samples());
        live.start();
        doubt = supervise(live.loop(), referee, controller);
      }
      return outcome(referee, doubt, controller.output());
    }
  }

  private LoopPlan plan(List<Participant> participants) {
    return new LoopPlan(trial.pace(), LoopPlan.ENDLESS, List.of(), participants);
  }

  private RunningController startController(Map<String, String> addresses) {
    if (trial.controller().isPresent()) {
      Map.Entry<String, String> server = addresses.entrySet().iterator().next();
      return new ControllerThread(
          RemoteController.start(
              trial.controller().get(), rig, server.getKey(), server.getValue()));
    }
    if (scenario.controller() instanceof ControllerChoice.Program program) {
      Placeholders placeholders = new Placeholders(scenario, addresses);
      return new ControllerProcess(
          placeholders.fill(program.command()), program.folder(), placeholders.environment());
    }
    addresses.forEach((name, address) -> onlooker.notes().accept(name + " " + address));
    onlooker.notes().accept("ready");
    return RunningController.UNMANAGED;
  }

  /** Sees a running loop to its end, and returns what makes its result void. */
  private Optional<String> supervise(StepLoop loop, Referee referee, RunningController controller) {
    Optional<String> doubt = Optional.empty();
    boolean finished = false;

    while (doubt.isEmpty() && !finished && !loop.awaitEnd(GLANCE_NANOS)) {
      finished = referee.finished();
      onlooker.progress().accept(loop.counts().steps());
      doubt = mishap(controller).or(() -> referee.attend(loop));
    }
    LoopCounts counts = loop.counts();
    // First the controller: it may well fail once the rig is gone, and that is not its fault.
    controller.close();
    loop.stop();
    if (doubt.isPresent() && trial.controllerInLoop() && !loop.awaitEnd(LAST_SCAN_NANOS)) {
      // Java cannot end a scan that never returns, so its thread is left behind.
      return doubt;
    }
    try {
      loop.await();
    } catch (BadInputException | PartException e) {
      // A user's controller has thrown, or the mill cannot be solved: the next scenario may yet
      // run.
      return Optional.of(String.valueOf(e.getMessage()));
    }
    return doubt.isPresent() ? doubt : referee.objection(counts);
  }

  // Ctrl-C comes first, since it ends the controller's program too.
  private Optional<String> mishap(RunningController controller) {
    return onlooker.interrupted().getAsBoolean() ? Optional.of("interrupted") : controller.death();
  }

  private Outcome outcome(Referee referee, Optional<String> doubt, List<String> output) {
    Judge judge = referee.judge();
    Optional<Finding> finding = judge.finding();
    if (doubt.isPresent()) {
      finding =
          Optional.of(
              finding
                  .filter(found -> !found.values().isEmpty())
                  .map(found -> found.doubted(doubt.get()))
                  .orElseGet(() -> judge.doubt(doubt.get())));
    }
    return new Outcome(
        scenario,
        trial.clock(),
        finding,
        judge.log(),
        judge.steps(),
        referee.overruns(),
        (double) (System.nanoTime() - startNanos) / 1e9,
        referee.controllerCame(),
        output,
        trial.recording());
  }

  private record ControllerThread(RemoteController remote) implements RunningController {
    @Override
    public Optional<String> death() {
      return remote.failure().map(failure -> String.valueOf(failure.getMessage()));
    }

    @Override
    public void close() {
      remote.close();
    }
  }
}
