package org.millrig.rigs.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import org.millrig.rigs.report.Plot;
import org.millrig.rigs.report.Report;

/** The forms in which a study is handed over. */
interface StudyReport {
  /** False if any case failed. */
  boolean succeeded();

  ObjectNode json();

  /** A row for each case. */
  CaseTable table();

  /** For a terminal. */
  void print(PrintWriter out);

  /** The most telling comes first. */
  List<Plot> plots();

  Report report(List<Report.Source> sources);
}
