package org.millrig.core.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import org.millrig.core.command.Action;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.mill.MillSpec;

/** A simulation, driven by signal name. */
final class Trial {
  final Simulation simulation;

  Trial(SimulationSpec spec) {
    simulation = new Simulation(spec);
  }

  Trial(MillSpec mill, Map<String, Double> inputs) {
    this(new SimulationSpec(mill, inputs));
  }

  Trial(MillSpec mill) {
    this(mill, Map.of());
  }

  Trial set(String signal, double value) {
    return act(Action.SET, signal, value);
  }

  Trial act(Action action, String signal, double value) {
    simulation.apply(
        new Command("test", List.of(new Change(action, simulation.signals().get(signal), value))));
    return this;
  }

  Trial steps(long count) {
    for (long i = 0; i < count; i++) {
      simulation.step();
    }
    return this;
  }

  /** Steps until the signal passes the test, and returns the time then. */
  double until(String signal, DoublePredicate test) {
    for (int i = 0; !test.test(get(signal)); i++) {
      assertThat(i).as("steps spent waiting for %s", signal).isLessThan(1_000_000);
      simulation.step();
    }
    return time();
  }

  double get(String signal) {
    return simulation.sample().truth(simulation.signals().get(signal).index());
  }

  double reading(String signal) {
    return simulation.sample().reading(simulation.signals().get(signal).index());
  }

  double time() {
    return get("sim.time");
  }
}
