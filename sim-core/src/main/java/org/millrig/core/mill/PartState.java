package org.millrig.core.mill;

import org.jspecify.annotations.Nullable;
import org.millrig.core.part.Integrand;

/** A motor's or a load's own variable, which the part sees in the state vector. */
final class PartState extends Integrand {
  final @Nullable PartState next;

  private final int index;

  PartState(int index, @Nullable PartState next) {
    this.index = index;
    this.next = next;
  }

  void begin(double[] y, double ahead) {
    begin(ahead);
    y[index] = value;
  }

  void advance(double[] y, double[] dy, double ahead, boolean last) {
    advance(dy[index], ahead, last);
    y[index] = value;
  }

  /** From the state vector, where an event may have changed it. */
  void accept(double[] y, double[] dy) {
    value = y[index];
    accept(dy[index]);
  }
}
