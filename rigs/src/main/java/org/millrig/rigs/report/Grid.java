package org.millrig.rigs.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table cut to its allowance, in the shape that the template reads. */
record Grid(
    List<String> caption, List<Heading> headings, List<Line> lines, List<String> omissions) {
  private static final int LONGEST_UNBROKEN = 18;
  private static final Pattern NUMBER =
      Pattern.compile("-?|[-+<>]? ?\\d[\\d.,]*([eE][-+]?\\d+)?( ?\\S{1,12})?");

  /**
   * @param unbroken its column is so narrow that it need never wrap
   */
  record Cell(String text, boolean number, boolean unbroken) {}

  /**
   * @param pieces a part's name may be broken between these, after each underscore
   */
  record Heading(List<String> pieces, boolean number) {}

  record Line(String tone, List<Cell> cells) {}

  static Grid of(Table table, int mostRows, int longestCell) {
    List<Table.Row> all = table.rows();
    List<Table.Row> rows =
        IntStream.range(0, all.size())
            .boxed()
            .sorted(Comparator.comparing(row -> rank(all.get(row).tone())))
            .limit(mostRows)
            .sorted()
            .map(all::get)
            .toList();
    boolean[] numbers = new boolean[table.headings().size()];
    boolean[] narrow = new boolean[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      int column = i;
      narrow[i] =
          rows.stream().allMatch(row -> row.cells().get(column).length() <= LONGEST_UNBROKEN);
      numbers[i] =
          2 * rows.stream().filter(row -> NUMBER.matcher(row.cells().get(column)).matches()).count()
              > rows.size();
    }
    Function<List<String>, List<Cell>> cells =
        texts ->
            IntStream.range(0, numbers.length)
                .mapToObj(
                    i -> new Cell(Wording.clip(texts.get(i), longestCell), numbers[i], narrow[i]))
                .toList();
    return new Grid(
        table.caption().isEmpty() ? List.of() : List.of(Wording.clip(table.caption(), longestCell)),
        cells.apply(table.headings()).stream()
            .map(cell -> new Heading(List.of(cell.text().split("(?<=_)")), cell.number()))
            .toList(),
        rows.stream()
            .map(
                row ->
                    new Line(row.tone().name().toLowerCase(Locale.ROOT), cells.apply(row.cells())))
            .toList(),
        rows.size() == all.size()
            ? List.of()
            : List.of("Shown: " + rows.size() + " of " + all.size() + " rows."));
  }

  private static int rank(Table.Tone tone) {
    return switch (tone) {
      case BAD -> 0;
      case GOOD -> 1;
      case PLAIN -> 2;
    };
  }
}
