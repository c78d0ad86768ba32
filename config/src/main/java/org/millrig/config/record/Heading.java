package org.millrig.config.record;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.millrig.config.unit.UnitException;
import org.millrig.config.unit.Units;
import org.millrig.core.signal.Quantity;
import org.millrig.io.UnitScale;

/**
 * A column's heading, taken apart.
 *
 * @param name in lower case, without the unit
 * @param unit as written; empty if there is none
 */
record Heading(String name, String unit) {
  private static final Pattern BRACKETED = Pattern.compile("(?s)(.*?)[\\[(]([^\\[\\]()]*)[\\])]");
  private static final Pattern JOINT = Pattern.compile("(?i) in | ?[/,] ?|[ _]");

  /** Reads "Torque [kNm]", "torque_kNm", "Torque in kNm", "M / kNm" and their like. */
  static Heading of(String cell, Quantity quantity) {
    String text = cell.replaceFirst("^#\\s*", "");
    if (text.length() <= 200) {
      Matcher bracketed = BRACKETED.matcher(text);
      if (bracketed.matches()) {
        return new Heading(folded(bracketed.group(1)), bracketed.group(2).strip());
      }
      Matcher joint = JOINT.matcher(text);
      while (joint.find()) {
        String unit = text.substring(joint.end());
        if (scale(unit, quantity).isPresent()) {
          return new Heading(folded(text.substring(0, joint.start())), unit);
        }
      }
    }
    return new Heading(folded(text), "");
  }

  /** A unit in a header, whose letter case may have been changed. MNm is never guessed. */
  static Optional<UnitScale> scale(String unit, Quantity quantity) {
    String bare = unit.replaceAll("^[\\[(]|[\\])]$", "").replace('_', ' ');
    String lower = bare.toLowerCase(Locale.ROOT);
    List<String> spellings =
        quantity == Quantity.TIME
            ? List.of(lower.replaceFirst("^seconds?$", "s"))
            : List.of(bare, lower.replaceFirst("^(|k|da)n", "$1N"));
    return spellings.stream().flatMap(spelling -> exactly(spelling, quantity).stream()).findFirst();
  }

  static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_]+", " ").strip();
  }

  private static Optional<UnitScale> exactly(String unit, Quantity quantity) {
    try {
      return Optional.of(Units.scale(unit, quantity));
    } catch (UnitException notOne) {
      return Optional.empty();
    }
  }
}
