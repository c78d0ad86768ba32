package org.millrig.config.scenario;

/** One side of a comparison as it was written: its numbers do not yet know their quantity. */
sealed interface Operand permits Term, Operand.Literal, Operand.Sum, Operand.Magnitude {
  /** A number with its unit, or true or false. */
  record Literal(String text) implements Operand {}

  /** {@code left + sign × right}. */
  record Sum(Operand left, int sign, Operand right) implements Operand {}

  record Magnitude(Operand inner) implements Operand {}
}
