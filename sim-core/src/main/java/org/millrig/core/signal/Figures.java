package org.millrig.core.signal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them, the same in every locale. */
public final class Figures {
  private Figures() {}

  /** Up to six significant digits, without trailing zeros. */
  public static String brief(double value) {
    return significant(value, 6);
  }

  /** Up to {@code digits} significant digits, with an exponent only when very large or small. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e12 && Math.abs(value) >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString();
  }
}
