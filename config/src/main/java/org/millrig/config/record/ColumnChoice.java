package org.millrig.config.record;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.millrig.config.unit.Kinds;
import org.millrig.core.signal.Quantity;
import org.millrig.io.UnitScale;

/**
 * What the rig says about one column of a record.
 *
 * @param column its heading, or its number from 1; empty to find it
 * @param unit needed if the file gives none
 */
public record ColumnChoice(Quantity quantity, String column, Optional<UnitScale> unit) {
  private static final Set<String> TIME_NAMES =
      Set.of("t", "time", "timestamp", "seconds", "zeit", "temps", "tiempo", "tempo");
  private static final Set<String> TORQUE_NAMES =
      Set.of("torque", "moment", "drehmoment", "couple");

  /** The columns of this row of headings that could be the one. */
  List<Integer> matches(Row header) {
    List<Heading> headings =
        header.cells().stream().map(cell -> Heading.of(cell, quantity)).toList();
    List<IntPredicate> tests;
    if (column.isEmpty()) {
      Set<String> usual = quantity == Quantity.TIME ? TIME_NAMES : TORQUE_NAMES;
      tests =
          List.of(
              i -> usual.contains(headings.get(i).name()),
              i -> Heading.scale(headings.get(i).unit(), quantity).isPresent(),
              i -> headings.get(i).name().contains(word()));
    } else {
      String wanted = Heading.folded(column);
      tests =
          List.of(
              i -> Heading.folded(header.cell(i)).equals(wanted),
              i -> headings.get(i).name().equals(wanted));
    }
    return tests.stream()
        .map(test -> IntStream.range(0, headings.size()).filter(test).boxed().toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** "time" or "torque", with which the rig's keys start. */
  String word() {
    return Kinds.name(quantity);
  }
}
