package org.millrig.core.loop;

import org.millrig.core.signal.Sample;

/** What differs between the clocks: when a step may start, and what its end is measured against. */
interface Pacer {
  /** When adapters are to see a sample as the latest. */
  enum Show {
    NEVER,
    NOW,
    AFTER_PARTICIPANTS
  }

  /** Waits until the next step is due and applies submitted commands; false to end the run. */
  boolean beginStep();

  /** Stamps the sample just before it is published. */
  Show endStep(Sample sample);
}
