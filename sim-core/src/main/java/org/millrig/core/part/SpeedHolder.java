package org.millrig.core.part;

/** A part that can hold its mass at a set speed, and so decides a steady start. */
public interface SpeedHolder {
  int mass();

  /** In rad/s; NaN while it is not regulating. */
  double heldSpeed();

  /** Its highest torque, by which several holders share a load. */
  double maxTorque();

  /** Settles with this much more torque on its mass, as far as its limits allow. */
  void carry(double[] y, double torque);
}
