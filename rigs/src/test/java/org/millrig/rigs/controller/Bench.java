package org.millrig.rigs.controller;

import java.util.Arrays;
import org.millrig.api.Controller;
import org.millrig.config.rig.Rig;
import org.millrig.config.rig.RigOverride;
import org.millrig.config.rig.RigVariants;
import org.millrig.config.rig.Rigs;
import org.millrig.core.command.Action;
import org.millrig.core.sim.Simulation;

/** A mill and a controller in the loop, stepped by the test. */
final class Bench {
  private final Simulation mill;
  private final InLoopController controller;

  Bench(Rig rig) {
    this(rig, ReferenceController.of(rig));
  }

  Bench(Rig rig, Controller controller) {
    mill = new Simulation(rig.simulation());
    this.controller = new InLoopController(controller, rig);
  }

  /** A bundled mill, with values replaced by {@code path=text}. */
  static Rig rig(String name, String... overrides) {
    return new RigVariants(Rigs.load(name).source())
        .with(
            Arrays.stream(overrides)
                .map(text -> text.split("=", 2))
                .map(parts -> new RigOverride(parts[0], parts[1]))
                .toList());
  }

  void apply(Action action, String signal, double value) {
    mill.apply(action, mill.signals().get(signal).index(), value);
  }

  void set(String signal, double value) {
    apply(Action.SET, signal, value);
  }

  double truth(String signal) {
    return mill.sample().truth(mill.signals().get(signal).index());
  }

  void run(double seconds) {
    peak("sim.time", seconds);
  }

  /** Runs on, and returns the signal's largest value meanwhile. */
  double peak(String signal, double seconds) {
    int index = mill.signals().get(signal).index();
    double peak = Double.NEGATIVE_INFINITY;
    for (long left = Math.round(seconds * 1e9 / (double) mill.stepNanos()); left > 0; left--) {
      controller.onSample(mill.sample(), mill::apply);
      mill.step();
      peak = Math.max(peak, mill.sample().truth(index));
    }
    return peak;
  }
}
