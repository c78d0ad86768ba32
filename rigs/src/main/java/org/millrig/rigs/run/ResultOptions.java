package org.millrig.rigs.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.millrig.config.rig.Rig;
import org.millrig.core.failure.BadInputException;
import org.millrig.rigs.console.OutputPaths;
import picocli.CommandLine.Option;

/** The files that a run is to leave. */
final class ResultOptions {
  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write the signals, in SI, a row for time 0 and one after every step.")
  @Nullable Path csv;

  @Option(
      names = "--columns",
      paramLabel = "SIGNAL",
      split = ",",
      description = "Put only these signals in the CSV.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "Put a row in the CSV only this often.")
  @Nullable String every;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a self-contained HTML report.")
  @Nullable Path report;

  void check(Rig rig) {
    if (csv == null && (every != null || !columns.isEmpty())) {
      throw new BadInputException(every == null ? "--columns" : "--every", "this needs --csv.");
    }
    new OutputPaths().add("--csv", csv).add("--report", report).spare(rig);
  }
}
