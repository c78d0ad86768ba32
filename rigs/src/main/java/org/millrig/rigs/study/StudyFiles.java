package org.millrig.rigs.study;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.millrig.config.rig.Rig;
import org.millrig.rigs.console.ExitStatus;
import org.millrig.rigs.console.Output;
import org.millrig.rigs.console.OutputFile;
import org.millrig.rigs.console.OutputPaths;
import org.millrig.rigs.report.Report;
import org.millrig.rigs.report.RunReport;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how a study is handed over. */
final class StudyFiles {
  @Spec private CommandSpec command;

  @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each case, in SI.")
  private @Nullable Path csv;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a self-contained HTML report, with plots.")
  private @Nullable Path report;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Write the report's first plot as SVG.")
  private @Nullable Path plot;

  /** Tries the files, runs the study, and hands it over. Returns the exit status. */
  int deliver(Rig rig, Output output, Supplier<StudyReport> study) {
    new OutputPaths().add("--csv", csv).add("--report", report).add("--plot", plot).spare(rig);
    try (OutputFile csvFile = OutputFile.ifGiven("--csv", csv);
        OutputFile reportFile = OutputFile.ifGiven("--report", report);
        OutputFile plotFile = OutputFile.ifGiven("--plot", plot)) {
      StudyReport result = study.get();
      // Printed first, so that a full disk does not lose it.
      if (output.json()) {
        output.json(result.json());
      } else {
        result.print(output.out());
        output.out().flush();
      }
      if (csvFile != null) {
        csvFile.write(result.table().csv());
      }
      if (reportFile != null) {
        reportFile.write(
            result
                .report(
                    Stream.concat(Stream.of(commandLine()), RunReport.sources(rig).stream())
                        .toList())
                .html());
      }
      if (plotFile != null) {
        plotFile.write(result.plots().get(0).svg());
      }
      return result.succeeded() ? ExitStatus.FINE : ExitStatus.FAILED;
    }
  }

  private Report.Source commandLine() {
    return new Report.Source(
        "Command",
        command.root().commandLine().getParseResult().originalArgs().stream()
            .map(
                word ->
                    word.matches("[\\w%+,./:=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" ", "millrig ", "")));
  }
}
