package org.millrig.rigs.scenario;

import java.util.Optional;
import org.millrig.core.loop.LoopCounts;
import org.millrig.core.loop.RigPort;
import org.millrig.rigs.scenario.judge.Judge;

/** Brings a judge and a loop together on one clock, and knows what makes that clock's run void. */
interface Referee {
  /** The writer of a scenario's commands, in journals and recordings. */
  String WRITER = "scenario";

  /** Not to be read before the loop has ended. */
  Judge judge();

  /** Called about once a millisecond while the loop runs; a reason to give up, if there is one. */
  default Optional<String> attend(RigPort rig) {
    return Optional.empty();
  }

  /** Whether it has seen enough of a loop that does not end by itself. */
  default boolean finished() {
    return false;
  }

  /** Once the loop has ended: why its result cannot be trusted. */
  default Optional<String> objection(LoopCounts counts) {
    return Optional.empty();
  }

  /** Whether the controller has shown itself at all. */
  default boolean controllerCame() {
    return true;
  }

  default long overruns() {
    return 0;
  }
}
