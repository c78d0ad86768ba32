package org.millrig.core.signal;

/** Takes samples in order, on a thread of its own. */
@FunctionalInterface
public interface SampleListener {
  long LONG_NAP_NANOS = 20_000_000;

  /** The sample is valid only until this returns. */
  void onSample(Sample sample);

  /** This listener fell a whole ring behind, and has lost {@code count} samples. */
  default void onDropped(long count) {}

  /** Nothing more is waiting: a good moment to flush. Called again and again while idle. */
  default void onIdle() {}

  /**
   * How long its thread may now sleep, in real time. Every waking can displace the step thread or a
   * server's, so only a listener that must answer at once asks for less.
   */
  default long napNanos() {
    return LONG_NAP_NANOS;
  }
}
