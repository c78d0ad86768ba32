package org.millrig.rigs.scenario;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.millrig.config.scenario.Scenario;
import org.millrig.rigs.report.Block;
import org.millrig.rigs.report.Plot;
import org.millrig.rigs.report.Report;
import org.millrig.rigs.report.RunReport;
import org.millrig.rigs.report.Section;
import org.millrig.rigs.report.Table;
import org.millrig.rigs.report.Verdict;
import org.millrig.rigs.scenario.judge.Event;
import org.millrig.rigs.scenario.judge.Finding;

/** Outcomes as one page: the verdicts, then each scenario, those that did not pass first. */
final class SuiteReport {
  private final List<Section> troubled = new ArrayList<>();
  private final List<Section> passed = new ArrayList<>();

  void add(Outcome outcome, Traces traces) {
    Scenario scenario = outcome.scenario();
    List<Block> blocks = new ArrayList<>();
    if (!scenario.description().isBlank()) {
      blocks.add(new Block.Text(scenario.description()));
    }
    if (outcome.finding().isPresent()) {
      blocks.add(new Block.Listing(outcome.explanation()));
    }
    List<Table.Row> played = played(outcome);
    if (!played.isEmpty()) {
      blocks.add(new Table("", List.of("Time", "Step"), played));
    }
    if (outcome.steps() > 0) {
      blocks.addAll(
          outcome.finding().map(it -> marked(traces, it)).orElseGet(() -> traces.plots(List.of())));
    }
    (outcome.finding().isPresent() ? troubled : passed)
        .add(new Section(scenario.name() + ": " + outcome.verdict().word(), blocks));
  }

  /** The steps in their order, down to the one that ended the scenario. */
  private static List<Table.Row> played(Outcome outcome) {
    List<Table.Row> rows = new ArrayList<>();
    outcome
        .log()
        .forEach(event -> rows.add(Table.Row.of(Event.seconds(event.time()), event.text())));
    outcome
        .finding()
        .filter(finding -> finding.origin().line() > 0)
        .ifPresent(
            finding ->
                rows.add(
                    Table.Row.of(
                        Table.Tone.BAD,
                        Event.seconds(finding.time()),
                        finding.origin() + "  " + finding.message())));
    return rows;
  }

  private static List<Plot> marked(Traces traces, Finding finding) {
    return traces.plots(finding.values().stream().map(Finding.Value::term).toList()).stream()
        .map(plot -> plot.with(Plot.Marker.atX(finding.time(), finding.verdict().word())))
        .toList();
  }

  String html(Tally tally) {
    List<Section> sections = new ArrayList<>(List.of(Section.of("Scenarios", table(tally))));
    sections.addAll(troubled);
    sections.addAll(passed);
    Verdict verdict =
        new Verdict(
            Verdict.Outcome.valueOf(tally.verdict().name()),
            tally.summary() + ".",
            tally.outcomes().stream()
                .flatMap(outcome -> outcome.finding().stream())
                .map(Finding::headline)
                .toList());
    return new Report("Scenario tests", verdict, sections, sources(tally)).html();
  }

  private static Table table(Tally tally) {
    return new Table(
        "",
        List.of("Scenario", "Verdict", "Rig", "Controller", "Clock", "Simulated", "Overruns"),
        tally.outcomes().stream()
            .map(
                outcome ->
                    Table.Row.of(
                        outcome.finding().isPresent() ? Table.Tone.BAD : Table.Tone.GOOD,
                        outcome.scenario().name(),
                        outcome.verdict().word(),
                        outcome.scenario().rig().name(),
                        outcome.scenario().controller().label(),
                        outcome.clock().label(),
                        Event.seconds(outcome.simulatedSeconds()),
                        String.valueOf(outcome.overruns())))
            .toList());
  }

  private static List<Report.Source> sources(Tally tally) {
    Set<Report.Source> sources = new LinkedHashSet<>();
    for (Outcome outcome : tally.outcomes()) {
      outcome
          .scenario()
          .texts()
          .forEach((name, text) -> sources.add(new Report.Source(name, text)));
    }
    tally
        .outcomes()
        .forEach(outcome -> sources.addAll(RunReport.sources(outcome.scenario().rig())));
    return List.copyOf(sources);
  }
}
