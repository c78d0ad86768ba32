package org.millrig.config.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Finds the name that was probably meant. */
public final class Nearest {
  private static final int MOST_LISTED = 24;
  private static final int LONGEST_COMPARED = 200;

  private Nearest() {}

  /** The candidate that is a slip of the keyboard away from {@code name}, if there is one. */
  public static Optional<String> of(String name, Collection<String> candidates) {
    if (name.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    String typed = name.toLowerCase(Locale.ROOT);
    int best = Math.max(1, (typed.length() + 1) / 3) + 1;
    String nearest = null;
    for (String candidate : candidates) {
      int distance =
          new DamerauLevenshteinDistance(best).apply(typed, candidate.toLowerCase(Locale.ROOT));
      // Of two as near, one of the typed length has more likely had its letters swapped.
      boolean tie =
          distance == best
              && nearest != null
              && nearest.length() != typed.length()
              && candidate.length() == typed.length();
      if ((distance >= 0 && distance < best) || tie) {
        best = distance;
        nearest = candidate;
      }
    }
    return Optional.ofNullable(nearest).or(() -> extending(typed, candidates));
  }

  /**
   * A sentence to append to a message, with its leading space: "Did you mean 'x'?", or else the
   * choices if they are few, or else nothing.
   */
  public static String hint(String name, Collection<String> candidates) {
    return of(name, candidates)
        .map(nearest -> " Did you mean '" + nearest + "'?")
        .orElseGet(
            () ->
                candidates.isEmpty() || candidates.size() > MOST_LISTED
                    ? ""
                    : " Choose from: " + String.join(", ", candidates) + ".");
  }

  /** The shortest candidate of which a part was typed, such as "speed" for "base_speed". */
  private static Optional<String> extending(String typed, Collection<String> candidates) {
    return candidates.stream()
        .filter(
            candidate -> typed.length() >= 4 && candidate.toLowerCase(Locale.ROOT).contains(typed))
        .min(Comparator.comparingInt(String::length));
  }
}
