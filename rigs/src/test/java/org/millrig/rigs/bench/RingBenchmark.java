package org.millrig.rigs.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.millrig.config.rig.Rigs;
import org.millrig.core.command.Action;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.loop.LoopPlan;
import org.millrig.core.loop.Pace;
import org.millrig.core.loop.Plant;
import org.millrig.core.loop.StepLoop;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SignalTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** What the rings cost, with the plate mill's signals and a mill that computes nothing. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RingBenchmark {
  private static final int STEPS = 1_000_000;
  private static final int COMMANDS = 16_000;
  // Enough to apply them all, at the loop's limit for one step.
  private static final int STEPS_FOR_COMMANDS = 100;

  private record IdlePlant(SignalTable signals, Sample sample) implements Plant {
    @Override
    public long stepNanos() {
      return 1_000_000;
    }

    @Override
    public void apply(Action action, int signal, double value) {}

    @Override
    public void step() {
      sample.setStep(sample.step() + 1);
    }

    @Override
    public void showInputs() {}
  }

  /** A loop runs once, so each batch of commands needs its own. */
  @State(Scope.Thread)
  public static class Fresh {
    private StepLoop loop;

    @Setup(Level.Invocation)
    public void build(RingBenchmark benchmark) {
      loop = benchmark.loopOf(STEPS_FOR_COMMANDS);
    }
  }

  private final SignalTable signals = Rigs.load("plate-mill").signals();
  private final Command command =
      new Command("bench", List.of(Change.set(signals.get("sim.echo"), 1)));
  private final Sample copy = new Sample(signals);
  private final StepLoop resting = loopOf(0);

  private StepLoop loopOf(long steps) {
    return new StepLoop(
        new IdlePlant(signals, new Sample(signals)), new LoopPlan(new Pace.Virtual(), steps));
  }

  /** One sample, from the step thread to a listener on another. */
  @Benchmark
  @OperationsPerInvocation(STEPS)
  public void sample(Blackhole sink) {
    StepLoop loop = loopOf(STEPS);
    loop.subscribe("bench", sample -> sink.consume(sample.step()));
    loop.run();
  }

  /** One command submitted, applied, timed and journalled. */
  @Benchmark
  @OperationsPerInvocation(COMMANDS)
  public void command(Fresh fresh) {
    for (int i = 0; i < COMMANDS; i++) {
      fresh.loop.submit(command);
    }
    fresh.loop.run();
    if (fresh.loop.counts().commands() != COMMANDS) {
      throw new IllegalStateException("not every command was applied");
    }
  }

  /** What an adapter does for each request. */
  @Benchmark
  public Sample readLatest() {
    resting.readLatest(copy);
    return copy;
  }
}
