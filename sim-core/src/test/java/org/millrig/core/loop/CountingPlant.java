package org.millrig.core.loop;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.millrig.core.command.Action;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.signal.Quantity;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;

/** Writes its step count into every cell of a wide sample, so that a torn copy shows. */
final class CountingPlant implements Plant {
  static final int CELLS = 64;

  final Signal echo;
  final Signal overruns;
  final Signal input;
  final Signal secondInput;

  private final SignalTable signals;
  private final Sample sample;
  private final double[] written;
  private final long stepNanos;
  private final java.util.function.LongConsumer duringStep;

  CountingPlant(long stepNanos) {
    this(stepNanos, step -> {});
  }

  CountingPlant(long stepNanos, java.util.function.LongConsumer duringStep) {
    this.stepNanos = stepNanos;
    this.duringStep = duringStep;
    SignalTable.Builder table = new SignalTable.Builder();
    for (int i = 0; i < CELLS; i++) {
      table.part("cell").output("n" + i, Quantity.NUMBER, "");
    }
    table.part("sim").input("echo", Quantity.NUMBER, 0, 65_535, 0, "");
    table.part("sim").counter("overruns", Signal.Role.STATUS, "");
    table.part("desk").input("first", Quantity.NUMBER, 0, 1e12, 0, "");
    table.part("desk").input("second", Quantity.NUMBER, 0, 1e12, 0, "");
    signals = table.build();
    echo = signals.get("sim.echo");
    overruns = signals.get("sim.overruns");
    input = signals.get("desk.first");
    secondInput = signals.get("desk.second");
    sample = new Sample(signals);
    written = new double[signals.size()];
  }

  static Command set(Signal signal, double value) {
    return new Command("test", List.of(Change.set(signal, value)));
  }

  static boolean isWhole(Sample sample) {
    return IntStream.range(0, CELLS).allMatch(cell -> sample.truth(cell) == sample.step());
  }

  @Override
  public SignalTable signals() {
    return signals;
  }

  @Override
  public long stepNanos() {
    return stepNanos;
  }

  @Override
  public Sample sample() {
    return sample;
  }

  @Override
  public void apply(Action action, int signal, double value) {
    written[signal] = value;
  }

  @Override
  public void step() {
    sample.setStep(sample.step() + 1);
    duringStep.accept(sample.step());
    Arrays.fill(sample.truths(), 0, CELLS, (double) sample.step());
    showInputs();
  }

  @Override
  public void showInputs() {
    System.arraycopy(written, CELLS, sample.truths(), CELLS, written.length - CELLS);
  }
}
