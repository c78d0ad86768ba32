package org.millrig.rigs.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.millrig.rigs.scenario.judge.Verdict;

/** The verdicts of a suite, counted. */
record Tally(List<Outcome> outcomes) {
  long count(Verdict verdict) {
    return outcomes.stream().filter(outcome -> outcome.verdict() == verdict).count();
  }

  Verdict verdict() {
    if (count(Verdict.FAILED) > 0) {
      return Verdict.FAILED;
    }
    return count(Verdict.INCONCLUSIVE) > 0 ? Verdict.INCONCLUSIVE : Verdict.PASSED;
  }

  double wallSeconds() {
    return outcomes.stream().mapToDouble(Outcome::wallSeconds).sum();
  }

  /** Such as {@code 11 passed, 1 failed, 0 inconclusive}. */
  String summary() {
    return Arrays.stream(Verdict.values())
        .map(verdict -> count(verdict) + " " + verdict.word())
        .collect(Collectors.joining(", "));
  }
}
