package org.millrig.config.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** How two values compare. */
enum Relation {
  BELOW("<"),
  AT_MOST("<=", "≤"),
  ABOVE(">"),
  AT_LEAST(">=", "≥"),
  EQUAL("==", "="),
  UNEQUAL("!=", "<>", "≠");

  // So that 200 mohm is 0.2 ohm, and yet no two step counts are the same.
  private static final double ROUNDING = 1e-12;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> spellings;

  Relation(String... spellings) {
    this.spellings = List.of(spellings);
  }

  static Optional<Relation> spelt(String word) {
    return Arrays.stream(values()).filter(each -> each.spellings.contains(word)).findFirst();
  }

  boolean holds(double left, double right) {
    boolean same = Math.abs(left - right) <= ROUNDING * Math.max(Math.abs(left), Math.abs(right));
    return switch (this) {
      case BELOW -> left < right && !same;
      case AT_MOST -> left < right || same;
      case ABOVE -> left > right && !same;
      case AT_LEAST -> left > right || same;
      case EQUAL -> same;
      case UNEQUAL -> !same;
    };
  }
}
