package org.millrig.rigs.bench;

import java.util.concurrent.TimeUnit;
import org.millrig.config.rig.Rigs;
import org.millrig.core.mill.Mill;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;
import org.millrig.core.sim.Simulation;
import org.millrig.core.sim.SimulationSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One step of the bundled plate mill, rolling its schedule over and over. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class SolverBenchmark {
  private Simulation simulation;
  private Mill mill;
  private double[] values;

  @Setup
  public void build() {
    SimulationSpec spec = Rigs.load("plate-mill").simulation();
    simulation = new Simulation(spec);
    SignalTable.Builder signals = new SignalTable.Builder(spec.inputs());
    mill = new Mill(spec.mill(), signals);
    values = signals.build().all().stream().mapToDouble(Signal::initial).toArray();
    mill.start(0, values);
  }

  /** The drive line alone, with its outputs written. */
  @Benchmark
  public double[] solver() {
    mill.step(values);
    return values;
  }

  /** With the watchdog, sensors and checks around it: all that the loop calls. */
  @Benchmark
  public Sample wholeStep() {
    simulation.step();
    return simulation.sample();
  }
}
