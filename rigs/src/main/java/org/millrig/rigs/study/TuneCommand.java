package org.millrig.rigs.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.millrig.config.controller.ControllerSettings;
import org.millrig.config.rig.Rig;
import org.millrig.core.failure.BadInputException;
import org.millrig.rigs.console.Interrupt;
import org.millrig.rigs.console.Output;
import org.millrig.rigs.console.Progress;
import org.millrig.rigs.console.RigArgument;
import org.millrig.rigs.controller.ReferenceController;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code millrig tune}. */
@Command(
    name = "tune",
    description =
        "Find the reference controller's best settings, and set them against the best fixed resistor.")
public final class TuneCommand implements Callable<Integer> {
  private static final int MOST_RUNS = 100_000;

  @Mixin private RigArgument rigArgument;
  @Mixin private GoalOptions goalOptions;

  @Option(
      names = "--runs",
      paramLabel = "COUNT",
      description = "How many runs of the controller a search may take. Default: 240.")
  private int runs = 240;

  @Option(
      names = RecordedCycles.OPTION,
      paramLabel = "DIR",
      description =
          "Judge the controller in this recording instead of tuning the reference controller.")
  private @Nullable Path recording;

  @Mixin private CaseOptions caseOptions;
  @Mixin private StudyFiles files;
  @Mixin private Output output;

  @Override
  public Integer call() {
    if (runs < ControllerSearch.LEAST_RUNS || runs > MOST_RUNS) {
      throw new BadInputException(
          "--runs",
          "must be from "
              + ControllerSearch.LEAST_RUNS
              + " to "
              + MOST_RUNS
              + ", not "
              + runs
              + ".");
    }
    Rig given = rigArgument.load();
    output.warn(given.warnings());
    Cases cases = caseOptions.of(given);
    if (recording != null && !cases.variations().isEmpty()) {
      throw new BadInputException(
          Variation.OPTION,
          "a recording was made on one mill. Leave out either --vary or --recording.");
    }
    Rig rig = cases.firstValid();

    RollingCycle.required(rig.simulation().mill(), rigArgument.name(), "");
    goalOptions.of(ReferenceController.settingsOf(rig)); // Refuses bad limits before any run.
    return files.deliver(
        rig,
        output,
        () -> {
          Tuning tuning = tune(rig, cases);
          Optional<Comparison> only =
              tuning.results().get(0).result().filter(first -> cases.variations().isEmpty());
          return only.isPresent()
              ? new ComparisonReport(tuning, only.get())
              : new TuningReport(tuning);
        });
  }

  private Tuning tune(Rig rig, Cases cases) {
    Optional<Contender> recorded =
        Optional.ofNullable(recording)
            .map(
                folder ->
                    RecordedCycles.contender(
                        folder, rig, ReferenceController.settingsOf(rig).motor()));
    int runsEach = FixedSearch.USUAL_RUNS + (recorded.isPresent() ? 0 : runs);
    try (Interrupt interrupt = new Interrupt(() -> {});
        Progress progress = new Progress("tune", (long) runsEach * cases.count())) {
      Effort effort = new Effort(runs, progress::advance, interrupt::happened);
      List<Attempt<Comparison>> results =
          IntStream.range(0, cases.count())
              .mapToObj(index -> Attempt.of(() -> compare(cases, index, recorded, effort)))
              .toList();
      return new Tuning(rig, cases, goalOptions.lowest(), results);
    }
  }

  private Comparison compare(Cases cases, int index, Optional<Contender> recorded, Effort effort) {
    effort.stopIfInterrupted();
    Rig rig = cases.load(index);
    ControllerSettings settings = ReferenceController.settingsOf(rig);
    Goal goal = goalOptions.of(settings);
    Contender fixed = new FixedSearch(rig.simulation(), settings, effort).best(goal);
    double ohms = fixed.settings().get(0).si();
    Contender controller =
        recorded.orElseGet(
            () ->
                new ControllerSearch(
                        changes -> cases.load(index, changes),
                        settings.motor(),
                        Knob.of(settings, ohms),
                        cases.paths(),
                        goal,
                        effort)
                    .best(fixed));
    // A search cut short would make an unfair rival.
    effort.stopIfInterrupted();
    return new Comparison(rig, settings.motor(), goal, fixed, controller, recorded.isPresent());
  }
}
