package org.millrig.rigs.scenario.judge;

import java.util.Locale;

/** How a scenario ended. */
public enum Verdict {
  PASSED,
  /** A condition was broken. */
  FAILED,
  /** The run proves nothing either way. */
  INCONCLUSIVE;

  /** As output spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
