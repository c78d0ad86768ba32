package org.millrig.rigs.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.millrig.config.rig.Rig;
import org.millrig.core.loop.LoopCounts;
import org.millrig.core.loop.LoopPlan;
import org.millrig.io.recording.Recorder;
import org.millrig.rigs.analysis.FindingsJson;
import org.millrig.rigs.console.Durations;
import org.millrig.rigs.console.ExitStatus;
import org.millrig.rigs.console.InputOptions;
import org.millrig.rigs.console.Interrupt;
import org.millrig.rigs.console.LiveOptions;
import org.millrig.rigs.console.LockstepOptions;
import org.millrig.rigs.console.Output;
import org.millrig.rigs.console.RigArgument;
import org.millrig.rigs.console.RunSummary;
import org.millrig.rigs.controller.Demo;
import org.millrig.rigs.live.LiveRig;
import org.millrig.rigs.report.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code millrig run}. */
@Command(
    name = "run",
    description = "Run a rig in real time, with the servers, clients and dashboard that it names.")
public final class RunCommand implements Callable<Integer> {
  private static final long GLANCE_NANOS = 200_000_000;

  @Mixin private RigArgument rigArgument;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Simulated time to run for. Default: until Ctrl-C.")
  private @Nullable String duration;

  @Mixin private LockstepOptions lockstep;

  @Option(
      names = "--demo",
      description = "Close the loop with the reference controller, over a real socket.")
  private boolean demo;

  @Mixin private InputOptions inputs;
  @Mixin private LiveOptions liveOptions;

  @Option(
      names = "--record",
      paramLabel = "DIR",
      description = "Keep a recording that replay can run again.")
  private @Nullable Path record;

  @Mixin private ResultOptions files;
  @Mixin private Output output;

  @Override
  @SuppressWarnings("try") // The interrupt works by being open.
  public Integer call() {
    Rig rig = rigArgument.load();
    output.warn(rig.warnings());
    LoopPlan plan = plan(rig);
    if (demo) {
      Demo.check(rig);
    }
    if (record != null) {
      Recorder.prepare(record);
    }
    try (Results results = new Results(rig, files)) {
      LiveRig live = LiveRig.open(rig, plan, liveOptions);
      try (Interrupt unused = new Interrupt(live.loop()::stop)) {
        try (live) {
          live.record(record);
          results.follow(live.loop());
          if (live.start()) {
            attend(rig, live);
          }
          live.await();
        }
        return conclude(rig, live, results);
      }
    }
  }

  private LoopPlan plan(Rig rig) {

    long steps =
        duration == null
            ? LoopPlan.ENDLESS
            : Durations.steps("--duration", duration, rig.simulation().mill().stepNanos());
    return new LoopPlan(
        lockstep.pace().orElse(liveOptions.pace(rig)),
        steps,
        inputs.schedule(rig, steps),
        List.of());
  }

  @SuppressWarnings("try") // The demo works by being open.
  private void attend(Rig rig, LiveRig live) {
    live.announce(output.out());
    try (Demo unused = demo ? Demo.start(rig, live.addresses(), live.loop()) : null;
        StatusLine status = new StatusLine(rig, live.loop(), output.err())) {
      while (!live.loop().awaitEnd(GLANCE_NANOS)) {
        status.update();
      }
    }
  }

  private int conclude(Rig rig, LiveRig live, Results results) {
    RunSummary summary = RunSummary.of(live.loop());
    LoopCounts counts = summary.counts();
    String headline =
        "Ran "
            + Durations.show(counts.steps(), summary.stepNanos())
            + ", with "
            + counts.overruns()
            + " overruns and "
            + counts.droppedSamples()
            + " dropped samples.";
    results.commit(
        rig.name(),
        new Verdict(
            summary.stoppedLate() ? Verdict.Outcome.FAILED : Verdict.Outcome.RESULT,
            headline,
            summary.stallNote().stream().toList()));
    if (output.json()) {
      ObjectNode json = Output.object().put("rig", rig.name());
      summary.addTo(json);
      live.overruns().addTo(json);
      live.pin().placement().addTo(json);
      FindingsJson.put(results.findings(), json);
      output.json(json);
    } else {
      results.tables().print(output.out());
      output.out().println();
      summary.print(output.out());
      if (counts.overruns() > 0) {
        output.out().println("Overruns by cause: " + live.overruns().inWords());
        output.out().println("The step thread was " + live.pin().placement().inWords() + ".");
      }
    }
    return summary.stoppedLate() ? ExitStatus.FAILED : ExitStatus.FINE;
  }
}
