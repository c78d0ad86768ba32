package org.millrig.core.loop;

/** A listener's place on a ring. */
public interface Subscription extends AutoCloseable {
  /** Delivers what has been published so far, then ends the listener's thread. */
  @Override
  void close();
}
