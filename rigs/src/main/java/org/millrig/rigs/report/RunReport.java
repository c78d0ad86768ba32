package org.millrig.rigs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.millrig.config.rig.Rig;
import org.millrig.config.rig.RigSource;
import org.millrig.core.analysis.Findings;
import org.millrig.core.analysis.RunAnalysis;
import org.millrig.core.failure.Problem;
import org.millrig.core.signal.Quantity;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SampleListener;
import org.millrig.core.signal.Signal;
import org.millrig.rigs.analysis.FindingsTables;
import org.millrig.rigs.analysis.TitledTable;

/** Follows a run in fixed memory, and gives the standard parts of its report. */
public final class RunReport implements SampleListener {
  private static final int LISTED_PASSES = 100;

  private final Rig rig;
  private final RunAnalysis analysis;
  private final RunPlots plots;

  public RunReport(Rig rig) {
    this.rig = rig;
    analysis = new RunAnalysis(rig.simulation().mill(), rig.signals());
    plots = new RunPlots(rig);
  }

  /** The rig's text, and that of the files that it refers to. */
  public static List<Report.Source> sources(Rig rig) {
    RigSource source = rig.source();
    return Stream.concat(
            Stream.of(new Report.Source(source.name(), source.text())),
            source.files().entrySet().stream()
                .map(file -> new Report.Source(file.getKey(), Wording.clip(file.getValue(), 2000))))
        .toList();
  }

  @Override
  public void onSample(Sample sample) {
    analysis.onSample(sample);
    plots.add(sample);
  }

  /** The analysis behind the tables, so that a caller need not run a second. */
  public Findings findings() {
    return analysis.findings();
  }

  /** Speed, torques, power, current, resistance, temperature and stress, where the rig has them. */
  public List<Plot> plots() {
    return plots.plots();
  }

  /** For a run that was judged against nothing: its chief figures, and whatever went wrong. */
  public Verdict summary() {
    return new RunHeadlines(rig, findings()).verdict();
  }

  /** Plots, passes and TAF, spindle stress and fatigue, modes and signal statistics. */
  public List<Section> sections() {
    Findings findings = findings();
    if (findings.samples() == 0) {
      return List.of();
    }
    FindingsTables tables = new FindingsTables(findings, rig.units()::of);
    List<Block> strength = new ArrayList<>(LineTables.joints(rig, findings));
    tables.fatigue().ifPresent(fatigue -> strength.add(table(fatigue)));
    Stream<Block> warnings =
        Stream.concat(findings.notes().stream(), rig.warnings().stream().map(Problem::toString))
            .map(Block.Warning::new);
    return Stream.of(
            new Section("Notes", warnings.toList()),
            new Section("Plots", List.copyOf(plots())),
            new Section(
                "Passes", tables.passes(LISTED_PASSES).stream().map(RunReport::table).toList()),
            new Section("Spindle stress and fatigue", strength),
            new Section("Modes", LineTables.modes(rig.simulation().mill())),
            Section.of("Statistics", table(tables.signals(RunReport::isPhysical))))
        .filter(section -> !section.blocks().isEmpty())
        .toList();
  }

  /**
   * The standard sections under this verdict, with the rig's text. A verdict on something else,
   * such as a replay's sameness, is followed by the {@link #summary}, lest it hide a sheared pin.
   */
  public Report report(String title, Verdict verdict) {
    Verdict summary = summary();
    List<String> details = new ArrayList<>(verdict.details());
    if (!verdict.equals(summary)) {
      details.add(summary.headline());
      details.addAll(summary.details());
    }
    return new Report(
        title,
        new Verdict(verdict.outcome(), verdict.headline(), details),
        sections(),
        sources(rig));
  }

  private static boolean isPhysical(Signal signal) {
    return signal.role() == Signal.Role.OUTPUT
        && signal.type() == Signal.Type.REAL
        && signal.quantity() != Quantity.TIME
        && !signal.shortName().equals("angle");
  }

  /** A terminal's table as a block of a report. */
  public static Block table(TitledTable table) {
    return new Table(
        table.title(),
        IntStream.range(0, table.headings().size())
            .mapToObj(
                i ->
                    table.headings().get(i)
                        + (table.units().get(i).isEmpty()
                            ? ""
                            : "\n(" + table.units().get(i) + ")"))
            .toList(),
        table.rows().stream().map(cells -> new Table.Row(Table.Tone.PLAIN, cells)).toList());
  }
}
