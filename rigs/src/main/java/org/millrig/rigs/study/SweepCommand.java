package org.millrig.rigs.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.millrig.config.rig.Rig;
import org.millrig.core.failure.BadInputException;
import org.millrig.rigs.console.Durations;
import org.millrig.rigs.console.Interrupt;
import org.millrig.rigs.console.Output;
import org.millrig.rigs.console.Progress;
import org.millrig.rigs.console.RigArgument;
import org.millrig.rigs.controller.ReferenceController;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code millrig sweep}. */
@Command(
    name = "sweep",
    description = "Run a rig for each of many values, on all cores, and compare the figures.")
public final class SweepCommand implements Callable<Integer> {
  @Mixin private RigArgument rigArgument;
  @Mixin private CaseOptions caseOptions;

  @Option(names = "--controller", description = "Run each case under the reference controller.")
  private boolean controlled;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description =
          "Measure from time 0 for this long. Default: the first rolling cycle, bite to bite.")
  private @Nullable String duration;

  @Option(
      names = "--settled",
      description =
          "Roll on until the cycles repeat, and measure those: fair to large and small flywheels alike.")
  private boolean settled;

  @Option(
      names = Measure.OPTION,
      paramLabel = "FIGURE",
      split = ",",
      description =
          "SIGNAL:min, :max, :mean or :rms, or cycle_time. Default: the chief figures of each motor and link.")
  private List<String> measured = new ArrayList<>();

  @Mixin private StudyFiles files;
  @Mixin private Output output;

  @Override
  public Integer call() {
    Rig given = rigArgument.load();
    output.warn(given.warnings());
    Cases cases = caseOptions.of(given);
    if (cases.paths().isEmpty()) {
      throw new BadInputException(
          Variation.OPTION, "say what to vary, as in --vary loads.rolling.rise=20ms..100ms:5");
    }
    if (!controlled
        && cases.paths().stream().anyMatch(path -> (path + ".").startsWith("controller."))) {
      throw new BadInputException(
          Variation.OPTION,
          "the controller's settings do nothing unless it runs. Add --controller.");
    }
    Rig rig = cases.firstValid();

    if (controlled) {
      ReferenceController.settingsOf(rig); // Refuses a mill that it cannot control.
    }
    Span span = span(rig);
    List<Measure> measures = measures(rig, span);
    return files.deliver(rig, output, () -> new SweepReport(sweep(rig, cases, span, measures)));
  }

  private Sweep sweep(Rig rig, Cases cases, Span span, List<Measure> measures) {
    try (Interrupt interrupt = new Interrupt(() -> {});
        Progress progress = new Progress("sweep", cases.count())) {
      List<Attempt<List<Double>>> results =
          Cores.map(
              cases.count(),
              index -> {
                Attempt<List<Double>> attempt =
                    interrupt.happened()
                        ? Attempt.failed(Trial.INTERRUPTED)
                        : Attempt.of(
                            () ->
                                Sweep.measure(
                                    cases.load(index),
                                    span,
                                    controlled,
                                    measures,
                                    interrupt::happened));
                progress.advance();
                return attempt;
              });
      return new Sweep(rig, cases, span, controlled, measures, results);
    }
  }

  private Span span(Rig rig) {
    if (duration == null) {
      RollingCycle.required(
          rig.simulation().mill(), rigArgument.name(), ", or sweep with --duration");
      return settled ? new Span.Settled() : new Span.FirstCycle();
    }
    if (settled) {
      throw new BadInputException(
          "--settled", "it takes as long as settling needs. Leave out either it or --duration.");
    }
    return new Span.Timed(Duration.ofNanos(Durations.steps("--duration", duration, 1)));
  }

  private List<Measure> measures(Rig rig, Span span) {
    boolean byCycle = !(span instanceof Span.Timed);
    List<Measure> measures =
        measured.stream().distinct().map(text -> Measure.parse(text, rig.signals())).toList();
    if (!byCycle && measures.contains(Measure.CYCLE_TIME)) {
      throw new BadInputException(
          Measure.OPTION, "a run by the clock has no cycle_time. Leave out --duration.");
    }
    return measures.isEmpty()
        ? Measure.standard(rig.simulation().mill(), rig.signals(), byCycle)
        : measures;
  }
}
