package org.millrig.core.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.latency.LatencyKind;
import org.millrig.core.latency.LatencySummary;
import org.millrig.core.signal.Sample;

@Timeout(120)
class EchoTest {
  private final CountingPlant plant = new CountingPlant(Waits.MILLI);
  private final Sample latest = new Sample(plant.signals());
  private StepLoop loop;

  private void start(Pace pace) {
    loop = new StepLoop(plant, new LoopPlan(pace, LoopPlan.ENDLESS));
    loop.start(() -> {});
    assertThat(loop.awaitFirstStep()).isTrue();
  }

  @AfterEach
  void stop() {
    loop.stop();
    loop.await();
  }

  private void write(Command command) {
    assertThat(loop.awaitVisible(loop.submit(command), Waits.PATIENCE_NANOS)).isTrue();
    loop.readLatest(latest);
  }

  @Test
  void lockstepRunsOneBurstForEachEchoOfTheHeartbeat() {
    start(new Pace.Lockstep(10));
    loop.readLatest(latest);
    assertThat(latest.step()).isEqualTo(10);

    write(CountingPlant.set(plant.echo, 10));
    assertThat(latest.step()).isEqualTo(20);
    write(CountingPlant.set(plant.echo, 20));
    assertThat(latest.step()).isEqualTo(30);
  }

  @Test
  void lockstepShowsOtherWritesButDoesNotStepForThem() {
    start(new Pace.Lockstep(10));
    write(CountingPlant.set(plant.echo, 9));
    write(CountingPlant.set(plant.input, 5));

    assertThat(latest.truth(plant.input.index())).isEqualTo(5);
    assertThat(loop.counts().steps()).isEqualTo(10);
  }

  @Test
  void lockstepShowsTheEndOfABurstOnlyWithWhatParticipantsDidToIt() {
    Participant slowHand =
        (sample, commands) -> {
          if (sample.step() == 10) {
            Waits.atLeast(50 * Waits.MILLI);
            commands.accept(CountingPlant.set(plant.input, 3));
          }
          return true;
        };
    loop =
        new StepLoop(
            plant,
            new LoopPlan(new Pace.Lockstep(10), LoopPlan.ENDLESS, List.of(), List.of(slowHand)));
    loop.start(() -> {});
    loop.awaitFirstStep();
    loop.readLatest(latest);

    assertThat(latest.step()).isEqualTo(10);
    assertThat(latest.truth(plant.input.index())).isEqualTo(3);
  }

  @Test
  void loopLatencyRunsFromPublishingToTheEchoAndIgnoresRepeats() {
    start(new Pace.WallTime(Wait.SLEEP));
    loop.readLatest(latest);
    List<Change> echo = List.of(Change.set(plant.echo, (double) latest.step()));
    long published = latest.publishedNanos();

    write(new Command("plc", echo, published + 3 * Waits.MILLI));
    write(new Command("plc", echo, published + 9 * Waits.MILLI));
    write(CountingPlant.set(plant.echo, 65_535));

    LatencySummary summary = loop.latency(LatencyKind.LOOP).summary();
    assertThat(summary.count()).isEqualTo(1);
    assertThat(summary.maxMicros()).isCloseTo(3_000, withinPercentage(0.1));
  }
}
