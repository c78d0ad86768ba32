package org.millrig.config.scenario;

import java.util.Optional;
import org.millrig.config.unit.Allowance;

/**
 * What the command line puts in place of every scenario's own choice.
 *
 * @param rig a bundled name, or a path from the working folder
 */
public record ScenarioOverrides(
    Optional<String> rig, Optional<ControllerChoice> controller, Optional<Allowance> allowance) {
  public static final ScenarioOverrides NONE =
      new ScenarioOverrides(Optional.empty(), Optional.empty(), Optional.empty());
}
