package org.millrig.rigs.analysis;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.millrig.core.analysis.Mode;
import org.millrig.core.signal.Quantity;
import org.millrig.core.train.LinkSpec;
import org.millrig.core.train.MassSpec;
import org.millrig.io.UnitScale;
import org.millrig.rigs.analysis.TitledTable.Column;

/** What {@code modes} prints for a reader. */
final class ModesText {
  private static final int MODES_ACROSS = 8;

  private final ModeStudy study;
  private final Function<Quantity, UnitScale> units;
  private final PrintWriter out;

  ModesText(ModeStudy study, Function<Quantity, UnitScale> units, PrintWriter out) {
    this.study = study;
    this.units = units;
    this.out = out;
  }

  void print(String rig) {
    if (study.modes().isEmpty()) {
      out.println(rig + " is a single mass, so it has no torsional modes.");
      return;
    }
    StringBuilder state = new StringBuilder(rig + ", free, with backlash closed");
    study
        .sections()
        .forEach(
            (link, section) ->
                state.append(", ").append(link).append(" on section ").append(section + 1));
    out.println(state);
    printFrequencies();
    List<MassSpec> masses = study.mill().masses();
    List<LinkSpec> links = study.mill().links();
    printByMode(
        "Shapes (referred through the gears)",
        List.of(Column.text("Mass", masses.stream().map(MassSpec::name).toList()::get)),
        indices(masses),
        (mass, mode) -> fixed(study.modes().get(mode).shape().get(mass), 3));
    printByMode(
        "Strain energy (%)",
        List.of(Column.text("Link", links.stream().map(LinkSpec::name).toList()::get)),
        indices(links),
        (link, mode) -> fixed(100 * study.modes().get(mode).strainEnergy().get(link), 1));
    printByMode(
        "Margin to forcing (%)",
        List.of(Column.text("Forcing", ModeStudy::name), new Column<>("At", "Hz", ModeStudy::band)),
        study.forcings(),
        (forcing, mode) -> fixed(100 * forcing.margin(study.modes().get(mode)), 1));
    printSections();
    if (study.forcings().isEmpty()) {
      out.println(
          "\nThe rig gives no working speed: add --speed to see margins to once-a-revolution forcing.");
    }
    if (!study.warnings().isEmpty()) {
      out.println();
      study.warnings().forEach(warning -> out.println("warning: " + warning));
    }
  }

  private void printFrequencies() {
    List<Mode> modes = study.modes();
    List<Column<Integer>> columns =
        List.of(
            Column.text("Mode", i -> Integer.toString(i + 1)),
            new Column<>("Frequency", "Hz", i -> fixed(modes.get(i).frequencyHz(), 3)),
            new Column<>("Damping", "%", i -> fixed(100 * modes.get(i).dampingRatio(), 1)),
            Column.text(
                "Strains most", i -> study.mill().links().get(modes.get(i).mainLink()).name()));
    TitledTable.of("Natural frequencies", columns, indices(modes)).print(out);
  }

  private void printSections() {
    printByMode(
        "Frequencies on each section (Hz)",
        List.of(
            Column.text("Link", ModeStudy.Variant::link),
            Column.text("Section", variant -> Integer.toString(variant.section())),
            Column.figure(
                "From", units.apply(Quantity.TORQUE), variant -> variant.spring().torque())),
        study.variants(),
        (variant, mode) -> fixed(variant.modes().get(mode).frequencyHz(), 3));
  }

  /** A column for each mode, over as many tables as that takes; nothing if there are no rows. */
  private <T> void printByMode(
      String title, List<Column<T>> leading, List<T> rows, BiFunction<T, Integer, String> cell) {
    int count = study.modes().size();
    for (int first = 0; first < count && !rows.isEmpty(); first += MODES_ACROSS) {
      List<Column<T>> columns = new ArrayList<>(leading);
      IntStream.range(first, Math.min(count, first + MODES_ACROSS))
          .forEach(
              mode -> columns.add(Column.text("Mode " + (mode + 1), row -> cell.apply(row, mode))));
      TitledTable.of(title, columns, rows).print(out);
    }
  }

  private static List<Integer> indices(List<?> list) {
    return IntStream.range(0, list.size()).boxed().toList();
  }

  private static String fixed(double value, int decimals) {
    // A BigDecimal has no negative zero, which a node of the shape would otherwise show.
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
