package org.millrig.config.record;

import java.util.List;
import java.util.regex.Pattern;

/** The trimmed cells of one line of a table. */
record Row(int line, List<String> cells) {
  private static final Pattern STARTS_NUMBER = Pattern.compile("(?s)[-+−]?[.,]?\\d.*");
  private static final Pattern FIGURES =
      Pattern.compile("[-+−]?[.,]?\\d[-+\\d.,:/'’eET\\p{Zs}]*+[^\\d;|\\t]*\\d?");

  /** Empty beyond the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Without the empty cells at its end. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** A spreadsheet's #N/A or ##### is a damaged cell, not a comment. */
  boolean isComment() {
    return cell(0).startsWith("#") && !cell(0).matches("#+|#[A-Z][A-Z/0]*[!?]?");
  }

  boolean looksLikeData() {
    return cells.stream().filter(cell -> FIGURES.matcher(cell).matches()).count() >= 2;
  }

  boolean hasNumber() {
    return cells.stream()
        .anyMatch(cell -> STARTS_NUMBER.matcher(cell).matches() && !cell.startsWith("1/"));
  }
}
