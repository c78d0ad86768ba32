package org.millrig.rigs.timing;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Groups late steps into events, and keeps the worst of them. Safe on any thread. */
final class EventLog {
  private static final int KEPT = 20;
  private static final Comparator<LateEvent> LONGEST_FIRST =
      Comparator.comparingLong(LateEvent::lateNanos).reversed();

  private final Map<Cause, Long> byCause = new EnumMap<>(Cause.class);
  private List<LateEvent> worst = List.of();
  private @Nullable LateEvent open;
  private long events;

  /** Counts a step as late only because the one before it was; false if that one was not. */
  synchronized boolean follow(long step, long lateNanos) {
    if (open == null || open.step() + open.overruns() != step) {
      return false;
    }
    open = open.andOneMore(lateNanos);
    byCause.merge(open.cause(), 1L, Long::sum);
    return true;
  }

  /** Counts a step that would have been late by itself. A run of like ones is one event. */
  synchronized void add(LateEvent event) {
    if (open != null && open.cause() == event.cause() && follow(event.step(), event.lateNanos())) {
      return;
    }
    worst = worstWithOpen();
    open = event;
    events++;
    byCause.merge(event.cause(), 1L, Long::sum);
  }

  /** The loop counted {@code total} overruns; any that were not seen here have no evidence. */
  synchronized Overruns summary(long total) {
    Map<Cause, Long> counts = new EnumMap<>(byCause);
    long seen = counts.values().stream().mapToLong(Long::longValue).sum();
    counts.merge(Cause.UNKNOWN, Math.max(0, total - seen), Long::sum);
    return new Overruns(counts, events, worstWithOpen());
  }

  private List<LateEvent> worstWithOpen() {
    return Stream.concat(worst.stream(), Stream.ofNullable(open))
        .sorted(LONGEST_FIRST)
        .limit(KEPT)
        .toList();
  }
}
