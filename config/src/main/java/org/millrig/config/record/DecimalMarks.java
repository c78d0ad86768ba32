package org.millrig.config.record;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.millrig.config.unit.Numeral;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.failure.Problem;

/** Tells from a table's own numbers which decimal mark it uses. */
final class DecimalMarks {
  private final List<Column> columns;
  private final Layout layout;
  private Numeral.@Nullable DecimalMark proven;
  private @Nullable Problem doubt;

  private DecimalMarks(Layout layout, List<Column> columns) {
    this.layout = layout;
    this.columns = columns;
  }

  /** The mark of the first number that has only one reading; it never guesses between two. */
  static Numeral.DecimalMark find(Layout layout, List<Column> columns) {
    DecimalMarks search = new DecimalMarks(layout, columns);
    layout.table().visit(search::goesOnAfter);
    if (search.proven == null && search.doubt != null) {
      throw new BadInputException(List.of(search.doubt));
    }
    return Objects.requireNonNullElse(search.proven, Numeral.DecimalMark.POINT);
  }

  private boolean goesOnAfter(Row row) {
    if (row.line() >= layout.first().line()) {
      columns.forEach(
          column ->
              column.numeral(row).ifPresent(numeral -> weigh(numeral, column.text(row), row)));
    }
    return proven == null;
  }

  private void weigh(Numeral numeral, String cell, Row row) {
    OptionalDouble point = numeral.with(Numeral.DecimalMark.POINT);
    OptionalDouble comma = numeral.with(Numeral.DecimalMark.COMMA);
    // Where commas part the cells, a point is a decimal one.
    boolean plainCsv = layout.table().isCommaSeparated() && !cell.contains(",");
    if (proven == null && point.isPresent() != comma.isPresent()) {
      proven = point.isPresent() ? Numeral.DecimalMark.POINT : Numeral.DecimalMark.COMMA;
    } else if (doubt == null
        && point.isPresent()
        && comma.isPresent()
        && !point.equals(comma)
        && !plainCsv) {
      doubt =
          layout
              .table()
              .problem(
                  row.line(),
                  numeral.ambiguity(cell)
                      + " Add 'decimal: point' or 'decimal: comma' to the load in the rig.");
    }
  }
}
