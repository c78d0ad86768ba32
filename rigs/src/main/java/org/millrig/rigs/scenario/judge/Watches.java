package org.millrig.rigs.scenario.judge;

import java.util.ArrayList;
import java.util.List;
import org.millrig.config.scenario.Condition;
import org.millrig.core.signal.Sample;

/** The conditions that must hold from some step to the end. */
final class Watches {
  private record Watch(Condition condition, long from) {}

  private final List<Watch> watches = new ArrayList<>();

  void add(List<Condition> conditions, long from) {
    conditions.forEach(condition -> watches.add(new Watch(condition, from)));
  }

  /** Broken, or else done. */
  Check.State see(Sample sample) {
    for (Watch watch : watches) {
      if (sample.step() >= watch.from() && !watch.condition().holds(sample)) {
        return new Check.Broken(
            watch.condition(),
            "\"" + watch.condition().text() + "\" must always hold, and is false");
      }
    }
    return Check.Going.DONE;
  }
}
