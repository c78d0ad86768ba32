package org.millrig.rigs.timing;

import java.time.Instant;

/**
 * One hold-up, with the steps that were late only because they came after it.
 *
 * @param step the first step that it made late
 * @param overruns how many steps it made late
 * @param lateNanos the longest from such a step's scheduled time until its sample was published
 * @param evidence why it is put down to this cause, in words for the user
 */
public record LateEvent(
    long step, Instant at, long overruns, long lateNanos, Cause cause, String evidence) {

  /** Whether that step comes straight after its last. */
  boolean leadsTo(long next) {
    return step + overruns == next;
  }

  LateEvent andOneMore(long nextLateNanos) {
    return new LateEvent(
        step, at, overruns + 1, Math.max(lateNanos, nextLateNanos), cause, evidence);
  }
}
