package org.millrig.config.scenario;

import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;

/**
 * A signal that a condition looks at.
 *
 * @param reading what a controller is shown, rather than the truth
 */
public record Term(Signal signal, boolean reading) implements Operand {
  public double in(Sample sample) {
    return reading ? sample.reading(signal.index()) : sample.truth(signal.index());
  }

  /** As a condition spells it. */
  public String label() {
    return reading ? "reading(" + signal.name() + ")" : signal.name();
  }
}
