package org.millrig.rigs.report;

import java.util.List;

/**
 * Rows of text. Columns of numbers are set to the right.
 *
 * @param caption empty for none
 */
public record Table(String caption, List<String> headings, List<Row> rows) implements Block {
  /** How a row stands out. In a table too long for the page, plain rows are left out first. */
  public enum Tone {
    PLAIN,
    GOOD,
    BAD
  }

  /** One cell for each heading. */
  public record Row(Tone tone, List<String> cells) {
    public Row {
      cells = List.copyOf(cells);
    }

    public static Row of(String... cells) {
      return of(Tone.PLAIN, cells);
    }

    public static Row of(Tone tone, String... cells) {
      return new Row(tone, List.of(cells));
    }
  }

  public Table {
    headings = List.copyOf(headings);
    rows = List.copyOf(rows);
    for (Row row : rows) {
      if (row.cells().size() != headings.size()) {
        throw new IllegalArgumentException(row.cells() + " does not fit under " + headings);
      }
    }
  }
}
