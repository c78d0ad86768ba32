package org.millrig.core.train;

import org.millrig.core.part.Guard;
import org.millrig.core.signal.PartSignals;

/** Breaks its link when the torque reaches a limit. It stays broken until the mill is reset. */
final class ShearPin implements Guard {
  private final ElasticLink link;
  private final double limit;
  private final int brokenSignal;
  private final int shearFault;

  ShearPin(ElasticLink link, double limit, PartSignals signals) {
    this.link = link;
    this.limit = limit;
    brokenSignal = signals.flag("broken", "The shear pin has broken (latched)");
    shearFault = signals.fault("shear", "Breaks the shear pin");
  }

  void readInputs(double[] values) {
    if (values[shearFault] != 0) {
      link.breakApart();
    }
  }

  @Override
  public double margin(double[] y) {
    // The peak catches a torque that passed the limit between two sub-steps' ends.
    return link.broken()
        ? Double.POSITIVE_INFINITY
        : limit - Math.max(link.peak(), Math.abs(link.torque()));
  }

  @Override
  public void cross(double[] y) {
    link.breakApart();
  }

  /** Breaks if the step's last sub-step peaked over the limit; true if so. */
  boolean endStep() {
    boolean breaks = !link.broken() && link.peak() > limit;
    if (breaks) {
      link.breakApart();
    }
    return breaks;
  }

  void publish(double[] values) {
    values[brokenSignal] = link.broken() ? 1 : 0;
  }
}
