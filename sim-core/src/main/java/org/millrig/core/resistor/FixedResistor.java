package org.millrig.core.resistor;

/** Specht's permanent resistance. */
final class FixedResistor implements RotorResistor {
  private final double ohms;

  FixedResistor(double ohms) {
    this.ohms = ohms;
  }

  @Override
  public double ohms(double[] y) {
    return ohms;
  }

  @Override
  public boolean allIn(double[] y) {
    return true;
  }

  @Override
  public double highestOhms() {
    return ohms;
  }
}
