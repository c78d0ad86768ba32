package org.millrig.core.signal;

/** Takes samples in order, on a thread of its own. */
@FunctionalInterface
public interface SampleListener {
  /** The sample is valid only until this returns. */
  void onSample(Sample sample);

  /** This listener fell a whole ring behind, and has lost {@code count} samples. */
  default void onDropped(long count) {}

  /** Nothing more is waiting: a good moment to flush. Called again and again while idle. */
  default void onIdle() {}
}
