package org.millrig.core.loop;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.command.TimedCommand;
import org.millrig.core.latency.LatencyKind;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;

@Timeout(120)
class CommandDeliveryTest {
  private final CountingPlant plant = new CountingPlant(Waits.MILLI / 10);
  private final StepLoop loop = new StepLoop(plant, new LoopPlan(Waits.FLAT_OUT, LoopPlan.ENDLESS));

  @AfterEach
  void stop() {
    loop.stop();
  }

  private void submitUntilTaken(Command command) {
    Waits.until(() -> loop.submit(command) != RigPort.REFUSED);
  }

  @Test
  void theJournalHoldsEveryWritersCommandsInOrder() throws InterruptedException {
    int each = 50_000;
    Map<Signal, List<Double>> seen =
        Map.of(plant.input, new ArrayList<>(), plant.secondInput, new ArrayList<>());
    loop.journal(
        "audit",
        applied -> {
          Change change = applied.command().changes().get(0);
          seen.getOrDefault(change.signal(), new ArrayList<>()).add(change.value());
        });
    loop.start(() -> {});
    List<Thread> writers = new ArrayList<>();
    for (Signal signal : seen.keySet()) {
      writers.add(
          new Thread(
              () ->
                  IntStream.range(0, each)
                      .forEach(i -> submitUntilTaken(CountingPlant.set(signal, i)))));
    }
    writers.forEach(Thread::start);
    for (Thread writer : writers) {
      writer.join();
    }
    Waits.until(() -> loop.counts().commands() == 2L * each);
    loop.stop();
    loop.await();

    List<Double> expected = IntStream.range(0, each).asDoubleStream().boxed().toList();
    assertThat(seen.values()).allMatch(expected::equals);
  }

  @Test
  void aStuckJournalReaderMakesTheRigRefuseCommandsButLoseNone() {
    AtomicBoolean freed = new AtomicBoolean();
    AtomicLong journalled = new AtomicLong();
    loop.journal(
        "stuck",
        applied -> {
          Waits.until(freed::get);
          if (applied.command().writer().equals("test")) {
            journalled.incrementAndGet();
          }
        });
    loop.start(() -> {});
    long accepted = 0;
    long before;
    do {
      before = accepted;
      while (loop.submit(CountingPlant.set(plant.input, 1)) != RigPort.REFUSED) {
        accepted++;
      }
      long steps = loop.counts().steps();
      Waits.until(() -> loop.counts().steps() > steps + 100);
    } while (accepted > before);
    assertThat(loop.counts().commands()).isLessThan(accepted);

    freed.set(true);
    long all = accepted;
    Waits.until(() -> journalled.get() == all);
    assertThat(loop.counts().commands()).isEqualTo(all);
  }

  @Test
  void aCommandIsStampedWithTheStepThatItActsOn() {
    List<TimedCommand> journal = new CopyOnWriteArrayList<>();
    AtomicLong firstShown = new AtomicLong(-1);
    loop.journal("stamps", journal::add);
    loop.subscribe(
        "effects",
        sample -> {
          if (sample.truth(plant.input.index()) == 7) {
            firstShown.compareAndSet(-1, sample.step());
          }
        });
    loop.start(() -> {});
    loop.awaitFirstStep();
    Command command = CountingPlant.set(plant.input, 7);

    assertThat(loop.awaitVisible(loop.submit(command), Waits.PATIENCE_NANOS)).isTrue();
    Sample latest = new Sample(plant.signals());
    loop.readLatest(latest);
    assertThat(latest.truth(plant.input.index())).isEqualTo(7);
    loop.stop();
    loop.await();
    assertThat(journal).contains(new TimedCommand(firstShown.get() - 1, command));
    assertThat(loop.latency(LatencyKind.COMMAND).summary().count()).isEqualTo(1);
    assertThat(loop.submit(command)).isEqualTo(RigPort.REFUSED);
  }

  @Test
  void commandLatencyLeavesOutStatusReportsAndTheWaitForTheLoopToStart() {
    long anHourAgo = System.nanoTime() - 3_600_000 * Waits.MILLI;
    loop.submit(new Command("plc", List.of(Change.set(plant.input, 1)), anHourAgo));
    long ticket = loop.submit(CountingPlant.set(plant.overruns, 1));
    loop.start(() -> {});
    assertThat(loop.awaitVisible(ticket, Waits.PATIENCE_NANOS)).isTrue();

    Histogram nanos = loop.latency(LatencyKind.COMMAND).total();
    assertThat(nanos.getTotalCount()).isEqualTo(1);
    assertThat(nanos.getMaxValue()).isLessThan(Waits.PATIENCE_NANOS);
  }

  @Test
  void aDeliveredCommandIsNotKeptInMemory() {
    loop.journal("reader", applied -> {});
    loop.start(() -> {});
    Command command = CountingPlant.set(plant.input, 1);
    WeakReference<Command> reference = new WeakReference<>(command);
    assertThat(loop.awaitVisible(loop.submit(command), Waits.PATIENCE_NANOS)).isTrue();
    command = null;
    Waits.until(
        () -> {
          System.gc();
          return reference.get() == null;
        });
  }
}
