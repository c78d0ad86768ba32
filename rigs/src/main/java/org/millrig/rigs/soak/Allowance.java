package org.millrig.rigs.soak;

import java.math.BigDecimal;
import org.millrig.config.text.Quotes;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.signal.Figures;

/** How many of something a run may have: a count, or a share of a whole such as its steps. */
record Allowance(double amount, boolean percent) {
  static Allowance parse(String option, String text) {
    String bare = text.strip();
    if (bare.matches("\\d{1,15}")) {
      return new Allowance(Double.parseDouble(bare), false);
    }
    if (bare.matches("(100|\\d{1,2}(\\.\\d{1,9})?) ?%")) {
      return new Allowance(Double.parseDouble(bare.replace('%', ' ')), true);
    }
    throw new BadInputException(
        option, Quotes.of(text) + " must be a count, such as 10, or a share, such as 0.1%.");
  }

  Check check(String name, long count, long whole) {
    // In decimal, so that 0.7 % of 1,000 is 7.
    long most =
        percent
            ? BigDecimal.valueOf(amount)
                .multiply(BigDecimal.valueOf(whole))
                .movePointLeft(2)
                .longValue()
            : (long) amount;
    return Check.limit(
        name,
        Long.toString(count),
        "at most " + most + (percent ? " (" + Figures.brief(amount) + " %)" : ""),
        count <= most);
  }
}
