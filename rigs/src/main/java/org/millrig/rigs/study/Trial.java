package org.millrig.rigs.study;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.millrig.config.rig.Rig;
import org.millrig.core.command.Command;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SampleListener;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;
import org.millrig.core.sim.Simulation;
import org.millrig.core.sim.SimulationSpec;
import org.millrig.rigs.report.Wording;

/**
 * One run of one case, stepped on the calling thread. Whatever spoils it is a {@link CaseFailure}.
 */
final class Trial {
  static final String INTERRUPTED = "interrupted";
  private static final int MOST_CYCLES_TO_SETTLE = 8;
  private static final double MOST_SECONDS_TO_SETTLE = 400;

  private static final double MOST_SPEED_TREND = 0.0005;

  private final MillSpec mill;
  private final Simulation simulation;
  private final Optional<Operator> operator;
  private final Consumer<Command> commands;
  private final List<Signal> pins;
  private final BooleanSupplier interrupted;

  private Trial(SimulationSpec spec, Optional<Operator> operator, BooleanSupplier interrupted) {
    this.operator = operator;
    this.interrupted = interrupted;
    mill = spec.mill();
    Simulation built = new Simulation(spec);
    simulation = built;
    commands = built::apply;
    pins =
        mill.links().stream()
            .flatMap(link -> built.signals().find(link.name() + ".broken").stream())
            .toList();
  }

  /** The mill on its initial inputs. */
  static Trial alone(SimulationSpec spec, BooleanSupplier interrupted) {
    return new Trial(spec, Optional.empty(), interrupted);
  }

  /** The mill under the reference controller. */
  static Trial controlled(Rig rig, BooleanSupplier interrupted) {
    return new Trial(rig.simulation(), Optional.of(new Operator(rig)), interrupted);
  }

  SignalTable signals() {
    return simulation.signals();
  }

  /** Runs until the span is over, summing the {@code wanted} signals. */
  Window run(Span span, List<Signal> wanted) {
    if (span instanceof Span.Timed timed) {
      return runFor(timed.duration(), wanted);
    }
    RollingCycle cycle = RollingCycle.required(mill, "this case", "");
    CycleMeter meter = new CycleMeter(mill, cycle, signals(), wanted);
    meter.onSample(simulation.sample());
    if (span instanceof Span.FirstCycle) {
      return roll(cycle, meter, 1);
    }
    return span instanceof Span.Settled ? settle(cycle, meter) : endure(cycle, meter);
  }

  private Window endure(RollingCycle cycle, CycleMeter meter) {
    int cycles = Span.Endurance.LEAST_CYCLES;
    Window window = roll(cycle, meter, cycles);
    cycles = Math.max(cycles, (int) Math.ceil(Span.Endurance.SECONDS / window.cycleTime()));
    window = roll(cycle, meter, cycles);
    if (!meter.balanced(window) || window.speedTrend() < -MOST_SPEED_TREND) {
      throw new CaseFailure("the speed was still drifting after " + cycles + " cycles");
    }
    return window;
  }

  private Window settle(RollingCycle cycle, CycleMeter meter) {
    for (int cycles = 2; ; cycles++) {
      Window window = roll(cycle, meter, cycles);
      if (meter.balanced(window)) {
        return window;
      }
      if (cycles >= MOST_CYCLES_TO_SETTLE && time() > MOST_SECONDS_TO_SETTLE) {
        throw new CaseFailure("the speed had not settled after " + cycles + " cycles");
      }
    }
  }

  /** Shows every sample to the listener, until this simulated time. */
  void watch(double until, SampleListener listener) {
    listener.onSample(simulation.sample());
    while (time() < until) {
      listener.onSample(step());
    }
  }

  private Window runFor(Duration duration, List<Signal> wanted) {
    double[] truths = simulation.sample().truths();
    Stretch whole =
        new Stretch(Stretch.indexes(wanted.stream()), new Stretch.Edge(0, 0, 0), truths);
    whole.add(truths);
    for (long nanos = 0; nanos < duration.toNanos(); nanos += mill.stepNanos()) {
      whole.add(step().truths());
    }
    whole.close(new Stretch.Edge(time(), 0, 0), simulation.sample().truths(), 0);
    return new Window(List.of(whole), 0);
  }

  private Window roll(RollingCycle cycle, CycleMeter meter, int cycles) {
    double patience = cycle.patience();
    while (meter.stretches().size() < cycles * cycle.passes()) {
      meter.onSample(step());
      if (time() > meter.lastBite() + patience) {
        throw new CaseFailure(
            simulation.sample().truth(signals().get(cycle.load().name() + ".pass").index()) == 0
                ? "nothing was rolled in "
                    + Math.round(patience)
                    + " s: the mill has to be started, by its inputs or by the controller"
                : "the mill stalled, or rolled nothing more, after the bite at "
                    + Wording.figure(meter.lastBite())
                    + " s");
      }
    }
    return meter.laterHalf(meter.stretches()).orElseThrow();
  }

  private Sample step() {
    if (operator.isPresent()) {
      operator.get().onSample(simulation.sample(), commands);
    }
    simulation.step();
    Sample sample = simulation.sample();
    for (int i = 0; i < pins.size(); i++) {
      if (sample.truth(pins.get(i).index()) != 0) {
        throw new CaseFailure(
            "the pin of " + pins.get(i).part() + " sheared at " + Wording.figure(time()) + " s");
      }
    }
    if (sample.step() % 1024 == 1 && interrupted.getAsBoolean()) {
      throw new CaseFailure(INTERRUPTED);
    }
    return sample;
  }

  private double time() {
    return simulation.sample().step() * mill.stepSeconds();
  }
}
