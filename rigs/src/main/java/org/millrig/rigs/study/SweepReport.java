package org.millrig.rigs.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.millrig.rigs.report.Axis;
import org.millrig.rigs.report.Block;
import org.millrig.rigs.report.Plot;
import org.millrig.rigs.report.Report;
import org.millrig.rigs.report.Section;
import org.millrig.rigs.report.Verdict;
import org.millrig.rigs.report.Wording;

/** A sweep for people: its table, plots and report. */
record SweepReport(Sweep sweep) implements StudyReport {
  @Override
  public boolean succeeded() {
    return sweep.failures() == 0;
  }

  @Override
  public ObjectNode json() {
    return StudyJson.of(sweep);
  }

  @Override
  public CaseTable table() {
    return new CaseTable(
        sweep.cases(),
        IntStream.range(0, sweep.measures().size())
            .mapToObj(
                measure ->
                    new CaseTable.Column(
                        sweep.measures().get(measure).name(),
                        sweep.unit(measure),
                        index -> sweep.figure(index, measure)))
            .toList(),
        sweep.results().stream().map(Attempt::failure).toList());
  }

  @Override
  public void print(PrintWriter out) {
    table().print(sweep.rig().name() + ": " + method(), out);
  }

  @Override
  public List<Plot> plots() {
    return table().columns().stream()
        .map(
            column ->
                CasePlots.of(
                    sweep.cases(),
                    column.name(),
                    Axis.of(
                        column.name().substring(column.name().lastIndexOf('.') + 1), column.unit()),
                    column.figure()))
        .toList();
  }

  @Override
  public Report report(List<Report.Source> sources) {
    int count = sweep.cases().count();
    List<String> complaints = table().complaints();
    Verdict verdict =
        new Verdict(
            complaints.isEmpty() ? Verdict.Outcome.RESULT : Verdict.Outcome.FAILED,
            complaints.isEmpty()
                ? Wording.count(count, "case", "cases") + " ran."
                : complaints.size() + " of " + count + " cases failed.",
            table().columns().stream().flatMap(this::range).toList());
    List<Section> sections = new ArrayList<>();
    if (!complaints.isEmpty()) {
      sections.add(Section.of("Failed cases", new Block.Listing(String.join("\n", complaints))));
    }
    sections.add(
        new Section(
            "Plots",
            Stream.<Block>concat(Stream.of(new Block.Text(method() + ".")), plots().stream())
                .toList()));
    sections.add(new Section("Cases", table().blocks()));
    return new Report("Sweep of " + sweep.rig().name(), verdict, sections, sources);
  }

  private String method() {
    return Wording.count(sweep.cases().count(), "case", "cases")
        + (sweep.controlled() ? " with" : " without")
        + " the reference controller, measured "
        + sweep.span().description();
  }

  private Stream<String> range(CaseTable.Column column) {
    List<Integer> ranked =
        IntStream.range(0, sweep.cases().count())
            .filter(index -> Double.isFinite(column.figure().applyAsDouble(index)))
            .boxed()
            .sorted(Comparator.comparingDouble(column.figure()::applyAsDouble))
            .toList();
    Function<Integer, String> show =
        index ->
            Wording.withUnit(column.figure().applyAsDouble(index), column.unit())
                + " (case "
                + (index + 1)
                + ")";
    return ranked.isEmpty()
        ? Stream.empty()
        : Stream.of(
            column.name()
                + " from "
                + show.apply(ranked.get(0))
                + " to "
                + show.apply(ranked.get(ranked.size() - 1)));
  }
}
