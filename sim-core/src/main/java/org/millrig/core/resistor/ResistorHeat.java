package org.millrig.core.resistor;

import org.millrig.core.signal.PartSignals;
import org.millrig.core.signal.Quantity;

/** A resistor's temperature, by {@link ThermalSpec}'s law, and what it does to the resistance. */
public final class ResistorHeat {
  // The exponential law is a fit near ambient; beyond these it would only make the motor stiff.
  private static final double LEAST_FACTOR = 0.1;
  private static final double GREATEST_FACTOR = 2;

  private final ThermalSpec spec;
  private final RotorResistor resistor;
  private final int temperatureSignal;
  private final int overheatedSignal;
  private final int coolingFault;
  private double cooling;
  private double kelvin;
  private boolean overheated;

  public ResistorHeat(ThermalSpec spec, RotorResistor resistor, PartSignals signals) {
    this.spec = spec;
    this.resistor = resistor;
    temperatureSignal =
        signals.output(
            "resistor_temperature",
            Quantity.TEMPERATURE,
            spec.ambient(),
            spec.limit(),
            "Temperature of the rotor resistor");
    overheatedSignal =
        signals.flag(
            "resistor_overheated", "The resistor has passed its temperature limit (latched)");
    coolingFault = signals.fault("cooling_failed", "The resistor loses no heat");
  }

  public void start(double[] values) {
    kelvin = spec.ambient();
    overheated = false;
    readInputs(values);
  }

  public void readInputs(double[] values) {
    cooling = values[coolingFault] != 0 ? 0 : spec.cooling();
  }

  /** Takes this power for this long, and returns the factor on the cold resistance. */
  public double heat(double watts, double seconds) {
    // Backward Euler, which is stable however small the heat store.
    double rise =
        (watts - cooling * (kelvin - spec.ambient()))
            * seconds
            / (spec.heatCapacity() + cooling * seconds);
    kelvin = resistor.heatTo(kelvin + rise);
    overheated |= kelvin > spec.limit();
    if (spec.coefficient() == 0) {
      return 1;
    }
    double factor = StrictMath.exp(spec.coefficient() * (kelvin - spec.ambient()));
    return Math.max(LEAST_FACTOR, Math.min(GREATEST_FACTOR, factor));
  }

  public double greatestFactor() {
    return spec.coefficient() > 0 ? GREATEST_FACTOR : 1;
  }

  public void publish(double[] values) {
    values[temperatureSignal] = kelvin;
    values[overheatedSignal] = overheated ? 1 : 0;
  }
}
