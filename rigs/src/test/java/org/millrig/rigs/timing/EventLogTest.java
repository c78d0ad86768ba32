package org.millrig.rigs.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventLogTest {
  private final EventLog log = new EventLog();

  private void add(long step, long lateNanos, Cause cause) {
    log.add(new LateEvent(step, Instant.EPOCH, 1, lateNanos, cause, ""), lateNanos);
  }

  @Test
  void stepsThatOnlyFollowALateOneShareItsEventAndCause() {
    add(10, 3_000, Cause.HOST);
    assertThat(log.follow(11, 2_000)).isTrue();
    add(12, 9_000, Cause.COMPUTE);
    assertThat(log.follow(14, 2_000)).isFalse();

    Overruns overruns = log.summary(5);
    assertThat(overruns.worst()).extracting(LateEvent::overruns).containsExactly(1L, 2L);
    assertThat(overruns.inWords()).isEqualTo("1 compute, 2 host, 2 unknown");
  }

  private void addWhileBehind(long step, long lateNanos, long ownNanos, Cause cause) {
    log.add(new LateEvent(step, Instant.EPOCH, 1, lateNanos, cause, ""), ownNanos);
  }

  @Test
  void aHiccupDuringCatchingUpDoesNotTakeOverTheEvent() {
    add(1, 1_000, Cause.JVM_PAUSE);
    addWhileBehind(2, 1_002, 3, Cause.HOST);
    IntStream.range(3, 1_003).forEach(step -> log.follow(step, 1_004 - step));

    Overruns overruns = log.summary(1_002);
    assertThat(overruns.events()).isEqualTo(1);
    assertThat(overruns.inWords()).isEqualTo("1001 JVM pause, 1 host");
  }

  @Test
  void aMillThatStaysTooSlowTakesOverFromAnEarlierStall() {
    add(1, 50, Cause.HOST);
    IntStream.range(2, 500).forEach(step -> addWhileBehind(step, 49 + step, 2, Cause.COMPUTE));

    Overruns overruns = log.summary(499);
    assertThat(overruns.worst())
        .extracting(LateEvent::cause)
        .containsExactly(Cause.COMPUTE, Cause.HOST);
    assertThat(overruns.inWords()).isEqualTo("498 compute, 1 host");
  }

  @Test
  void onlyTheWorstEventsAreKeptButAllAreCounted() {
    IntStream.range(0, 1_000).forEach(i -> add(2L * i, i * 7 % 1_000, Cause.HOST));

    Overruns overruns = log.summary(1_000);
    assertThat(overruns.events()).isEqualTo(1_000);
    assertThat(overruns.worst()).hasSize(20);
    assertThat(overruns.worst().get(0).lateNanos()).isEqualTo(999);
    assertThat(overruns.worst().get(19).lateNanos()).isEqualTo(980);
  }
}
