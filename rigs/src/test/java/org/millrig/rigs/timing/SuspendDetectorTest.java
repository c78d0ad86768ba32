package org.millrig.rigs.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SuspendDetectorTest {
  private static final long SECOND = 1_000_000_000;

  private final AtomicLong stepping = new AtomicLong(5 * SECOND);
  private final AtomicLong sinceBoot = new AtomicLong(900 * SECOND);
  private final SuspendDetector detector = new SuspendDetector(stepping::get, sinceBoot::get);

  @Test
  void timeThatOnlyTheBootClockSawIsReportedOnce() {
    stepping.addAndGet(SECOND);
    sinceBoot.addAndGet(61 * SECOND);
    assertThat(detector.suspendedNanos()).isEqualTo(60 * SECOND);

    stepping.addAndGet(30 * SECOND);
    sinceBoot.addAndGet(30 * SECOND);
    assertThat(detector.suspendedNanos()).isZero();
  }
}
