package org.millrig.rigs.bench;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.millrig.config.rig.RigSource;
import org.millrig.config.rig.Rigs;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.signal.Sample;
import org.millrig.core.sim.Simulation;
import org.millrig.core.sim.SimulationSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** How a step's cost grows with the line: equal masses in a row, driven and loaded at its ends. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class ChainBenchmark {
  private static final int SUB_STEPS = 2;

  @Param({"6", "60"})
  public int masses;

  private Simulation simulation;

  @Setup
  public void build() {
    MillSpec mill = Rigs.load(new RigSource("chain", rigText())).simulation().mill();
    simulation =
        new Simulation(
            new SimulationSpec(
                new MillSpec(
                    mill.stepNanos(),
                    mill.masses(),
                    mill.links(),
                    mill.motors(),
                    mill.loads(),
                    mill.start(),
                    SUB_STEPS),
                Map.of()));
    if (simulation.subSteps() != SUB_STEPS) {
      throw new IllegalStateException("the chain needs " + simulation.subSteps() + " sub-steps");
    }
  }

  private String rigText() {
    StringBuilder text =
        new StringBuilder("format: 1\nname: chain\nstart: {speed: 53 rpm}\nmasses:\n");
    for (int i = 1; i <= masses; i++) {
      text.append("  m" + i + ": {inertia: 100000 kg*m^2}\n");
    }
    text.append("links:\n");
    for (int i = 1; i < masses; i++) {
      text.append(
          "  s"
              + i
              + ": {from: m"
              + i
              + ", to: m"
              + (i + 1)
              + ", stiffness: 100 MN*m/rad, damping: 50 kN*m*s/rad}\n");
    }
    return text
        + """
        motors:
          main: {type: linear-slip, mass: m1, synchronous_speed: 54 rpm, slip: 5 %, at_torque: 500 kN*m}
        loads:
          rolling:
            type: passes
            mass: LAST
            repeat: true
            passes: [{torque: 600 kN*m, duration: 1 s, pause: 2 s}]
        """
            .replace("LAST", "m" + masses);
  }

  @Benchmark
  public Sample step() {
    simulation.step();
    return simulation.sample();
  }
}
