package org.millrig.core.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SampleListener;

@Timeout(120)
class SampleDeliveryTest {
  /** Checks that it is given whole samples in order, and is told of every gap. */
  private static class Auditor implements SampleListener {
    volatile long next;
    long taken;
    long dropped;
    long faults;

    @Override
    public void onSample(Sample sample) {
      if (sample.step() != next || !CountingPlant.isWhole(sample)) {
        faults++;
      }
      taken++;
      next = sample.step() + 1;
    }

    @Override
    public void onDropped(long count) {
      dropped += count;
      long resumed = next + count;
      next = resumed;
    }
  }

  private static final class StuckAuditor extends Auditor {
    volatile boolean freed;

    @Override
    public void onSample(Sample sample) {
      Waits.until(() -> freed);
      super.onSample(sample);
    }
  }

  @Test
  void aLappedReaderIsToldOfEveryLostSample() {
    StepLoop loop = new StepLoop(new CountingPlant(1), new LoopPlan(Waits.FLAT_OUT, 50_000));
    StuckAuditor slow = new StuckAuditor();
    loop.subscribe("slow", slow);
    loop.start(() -> {});
    assertThat(loop.awaitEnd(Waits.PATIENCE_NANOS)).isTrue();
    slow.freed = true;
    loop.await();

    assertThat(slow.faults).isZero();
    assertThat(slow.dropped).isPositive().isEqualTo(loop.counts().droppedSamples());
    assertThat(slow.taken + slow.dropped).isEqualTo(50_001);
  }

  @Test
  void aStuckReaderStarvesNeitherTheMillNorAnotherReader() {
    Auditor healthy = new Auditor();
    // The mill keeps within reach of the healthy reader, however busy this machine is.
    CountingPlant plant =
        new CountingPlant(1, step -> Waits.until(() -> step - healthy.next < 4_000));
    StepLoop loop = new StepLoop(plant, new LoopPlan(Waits.FLAT_OUT, 40_000));
    StuckAuditor stuck = new StuckAuditor();
    loop.subscribe("stuck", stuck);
    loop.subscribe("healthy", healthy);
    loop.start(() -> {});
    Waits.until(() -> healthy.next == 40_001);
    stuck.freed = true;
    loop.await();

    assertThat(healthy.taken).isEqualTo(40_001);
    assertThat(healthy.faults + healthy.dropped).isZero();
    assertThat(stuck.dropped).isPositive();
  }

  @Test
  void aCopyThatRacesTheWriterIsWholeOrRefused() throws InterruptedException {
    CountingPlant plant = new CountingPlant(1);
    SampleRing ring = new SampleRing(plant.signals(), 4);
    AtomicBoolean done = new AtomicBoolean();
    Thread writer =
        new Thread(
            () -> {
              while (!done.get()) {
                ring.publish(plant.sample());
                plant.step();
              }
            });
    writer.start();
    Sample copy = new Sample(plant.signals());
    long wrong = 0;
    long accepted = 0;
    try {
      Waits.until(() -> ring.buffer().getCursor() > 4);
      while (accepted < 200_000) {
        // The oldest slot that is still good: the next that the writer takes.
        long sequence = ring.buffer().getCursor() - 2;
        if (ring.copy(sequence, copy)) {
          accepted++;
          wrong += copy.step() == sequence && CountingPlant.isWhole(copy) ? 0 : 1;
        }
      }
    } finally {
      done.set(true);
      writer.join();
    }
    assertThat(wrong).isZero();
    assertThat(ring.copy(ring.buffer().getCursor() - 3, copy)).isFalse();
  }

  @Test
  void inVirtualTimeTheLoopWaitsForASlowReader() {
    StepLoop loop = new StepLoop(new CountingPlant(1), new LoopPlan(new Pace.Virtual(), 20_000));
    StuckAuditor slow = new StuckAuditor();
    loop.subscribe("slow", slow);
    loop.start(() -> {});
    assertThat(loop.awaitEnd(100 * Waits.MILLI)).isFalse();
    slow.freed = true;
    loop.await();

    assertThat(slow.taken).isEqualTo(20_001);
    assertThat(slow.faults + slow.dropped).isZero();
  }

  @Test
  void aReaderThatJoinsARunningLoopSeesNoGap() {
    StepLoop loop =
        new StepLoop(new CountingPlant(1), new LoopPlan(new Pace.Virtual(), LoopPlan.ENDLESS));
    loop.start(() -> {});
    try {
      for (int i = 0; i < 20; i++) {
        Auditor late =
            new Auditor() {
              @Override
              public void onSample(Sample sample) {
                next = taken == 0 ? sample.step() : next;
                super.onSample(sample);
              }
            };
        Subscription subscription = loop.subscribe("late", late);
        Waits.until(() -> late.next > 0);
        subscription.close();
        assertThat(late.faults).isZero();
      }
    } finally {
      loop.stop();
      loop.await();
    }
  }

  @Test
  void aListenerThatThrowsEndsTheRunWithItsFailure() {
    StepLoop loop =
        new StepLoop(new CountingPlant(1), new LoopPlan(new Pace.Virtual(), LoopPlan.ENDLESS));
    loop.subscribe(
        "broken",
        sample -> {
          throw new IllegalStateException("disk full");
        });
    assertThatThrownBy(loop::run).hasMessage("disk full");
  }
}
