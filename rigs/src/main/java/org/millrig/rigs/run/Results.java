package org.millrig.rigs.run;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.millrig.config.rig.Rig;
import org.millrig.config.yaml.SignalNames;
import org.millrig.core.analysis.Findings;
import org.millrig.core.analysis.RunAnalysis;
import org.millrig.core.loop.RigPort;
import org.millrig.core.signal.SampleListener;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;
import org.millrig.rigs.analysis.FindingsTables;
import org.millrig.rigs.console.Durations;
import org.millrig.rigs.console.OutputFile;
import org.millrig.rigs.report.RunReport;
import org.millrig.rigs.report.Verdict;

/** What a run shows for itself: the analysis of its passes, and the files that were asked for. */
final class Results implements AutoCloseable {
  private final Rig rig;
  private final @Nullable OutputFile csv;
  private final @Nullable OutputFile report;
  private final @Nullable TraceWriter trace;
  private final @Nullable RunReport plots;
  private final SampleListener analyst;
  private final Supplier<Findings> findings;

  /** Finds out now whether the files can be written. */
  Results(Rig rig, ResultOptions options) {
    this.rig = rig;
    options.check(rig);
    SignalTable signals = rig.signals();
    List<Signal> columns =
        options.columns.isEmpty()
            ? signals.all()
            : options.columns.stream()
                .map(name -> SignalNames.find(name, signals, "--columns"))
                .toList();
    long every =
        options.every == null
            ? 1
            : Durations.steps("--every", options.every, rig.simulation().mill().stepNanos());
    csv = OutputFile.ifGiven("--csv", options.csv);
    report = OutputFile.ifGiven("--report", options.report);
    trace = csv == null ? null : new TraceWriter(csv, signals, columns, every);
    if (report == null) {
      RunAnalysis analysis = new RunAnalysis(rig.simulation().mill(), signals);
      plots = null;
      analyst = analysis;
      findings = analysis::findings;
    } else {
      plots = new RunReport(rig);
      analyst = plots;
      findings = plots::findings;
    }
  }

  void follow(RigPort port) {
    port.subscribe("analysis", analyst);
    if (trace != null) {
      port.subscribe("csv", trace);
    }
  }

  Findings findings() {
    return findings.get();
  }

  FindingsTables tables() {
    return new FindingsTables(findings(), rig.units()::of);
  }

  /** Completes the files. The report opens with the run's chief figures. */
  void commit() {
    commit(rig.name(), RunReport::summary);
  }

  void commit(String title, Verdict verdict) {
    commit(title, unused -> verdict);
  }

  private void commit(String title, Function<RunReport, Verdict> verdict) {
    if (csv != null) {
      csv.commit();
    }
    if (report != null && plots != null) {
      report.write(plots.report(title, verdict.apply(plots)).html());
    }
  }

  @Override
  public void close() {
    try (report) {
      if (csv != null) {
        csv.close();
      }
    }
  }
}
