package org.millrig.io;

import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** CSV that a spreadsheet opens as it was meant. */
public final class Csv {
  private Csv() {}

  /**
   * One line, with its end. Text that a spreadsheet would run as a formula gets a leading
   * apostrophe.
   */
  public static String line(List<String> cells) {
    return CSVFormat.DEFAULT.format(cells.stream().map(Csv::asText).toArray()) + "\n";
  }

  private static String asText(String cell) {
    boolean formula = cell.matches("(?s)[\\t\\r].*|\\s*[=+\\-@].*");
    return formula && !cell.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? "'" + cell : cell;
  }
}
