package org.millrig.rigs.cli;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Every command, in the order in which help lists them. */
final class Commands {
  static final Map<String, Class<?>> ALL = all();

  private Commands() {}

  private static Map<String, Class<?>> all() {
    Map<String, Class<?>> all = new LinkedHashMap<>();
    for (String name :
        "run.Run run.Simulate inspect.Check inspect.Signals inspect.Init analysis.Modes analysis.Spindle scenario.Test controller.Controller run.Replay study.Sweep study.Tune soak.Soak soak.Host trust.Trust"
            .split(" ", -1)) {
      try {
        all.put(
            name.substring(name.indexOf('.') + 1).toLowerCase(Locale.ROOT),
            Class.forName("org.millrig.rigs." + name + "Command"));
      } catch (ClassNotFoundException e) {
        all.remove(name);
      }
    }
    all.put("completion", CompletionCommand.class);
    return all;
  }
}
