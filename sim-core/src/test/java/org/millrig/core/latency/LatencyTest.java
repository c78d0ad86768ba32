package org.millrig.core.latency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LatencyTest {
  private final Latency latency = new Latency();

  @Test
  void percentilesOfAnEvenSpreadAreKnown() {
    IntStream.rangeClosed(1, 10_000).forEach(micros -> latency.record(micros * 1_000L));

    LatencySummary summary = latency.summary();
    assertThat(summary.count()).isEqualTo(10_000);
    assertThat(summary.p50Micros()).isCloseTo(5_000, withinPercentage(0.1));
    assertThat(summary.p99Micros()).isCloseTo(9_900, withinPercentage(0.1));
    assertThat(summary.p999Micros()).isCloseTo(9_990, withinPercentage(0.1));
    assertThat(summary.maxMicros()).isCloseTo(10_000, withinPercentage(0.1));
  }

  @Test
  void valuesOutOfRangeAreCountedRatherThanThrown() {
    latency.record(-5);
    latency.record(Long.MAX_VALUE);

    assertThat(latency.summary().count()).isEqualTo(2);
  }

  @Test
  void intervalsTakenDuringRecordingAddUpToTheWhole() throws InterruptedException {
    Thread writer = new Thread(() -> IntStream.range(0, 1_000_000).forEach(latency::record));
    writer.start();
    long counted = 0;
    while (writer.isAlive()) {
      latency.summary();
      counted += latency.takeInterval().getTotalCount();
    }
    writer.join();

    assertThat(counted + latency.takeInterval().getTotalCount()).isEqualTo(1_000_000);
    assertThat(latency.total().getTotalCount()).isEqualTo(1_000_000);
  }
}
