package org.millrig.core.resistor;

/**
 * The resistance across the slip rings. It follows {@link org.millrig.core.part.Part}'s
 * conventions.
 */
public interface RotorResistor {
  default void start(double[] y, double[] values) {
    readInputs(y, values);
  }

  default void readInputs(double[] y, double[] values) {}

  default void rates(double[] y, double[] dy) {}

  /** Real rotor-side ohms per phase, at ambient temperature. */
  double ohms(double[] y);

  /** Whether all resistance is in, so that the stator may close. */
  boolean allIn(double[] y);

  /** Whether it has been cut out altogether. */
  default boolean shorted(double[] y) {
    return ohms(y) == 0;
  }

  /** The most that {@link #ohms} can be, faults included. */
  double highestOhms();

  /** The temperature in K that it has, once heat has brought it to this one: a liquid boils. */
  default double heatTo(double kelvin) {
    return kelvin;
  }

  default void publish(double[] y, double[] values, boolean live) {}

  /** In 1/s. */
  default double fastestRate() {
    return 0;
  }
}
