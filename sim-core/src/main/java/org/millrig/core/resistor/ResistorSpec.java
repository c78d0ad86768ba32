package org.millrig.core.resistor;

import java.util.List;
import org.millrig.core.part.Assembly;

/**
 * What is connected to the slip rings, in real rotor-side ohms per phase, at ambient temperature.
 */
public sealed interface ResistorSpec {
  /** With all resistance in. */
  double max();

  /** Its signals go under the name of its {@code motor}. */
  RotorResistor create(Assembly assembly, String motor);

  /** A resistance that nothing changes. */
  record Fixed(double resistance) implements ResistorSpec {
    @Override
    public RotorResistor create(Assembly assembly, String motor) {
      return new FixedResistor(resistance);
    }

    @Override
    public double max() {
      return resistance;
    }
  }

  /** Follows its set point with a first-order {@code lag} in seconds, 0 for none. */
  record Continuous(double min, double max, double lag) implements ResistorSpec {
    @Override
    public RotorResistor create(Assembly assembly, String motor) {
      return new ContinuousResistor(this, assembly, motor);
    }
  }

  /**
   * Grids cut out by contactors, one for each of the falling {@code steps}: the first step is the
   * resistance with all open, contactor k leaves step k + 1, and the last leaves {@code residual}.
   */
  record Stepped(List<Double> steps, double residual, SwitchTimes contactors)
      implements ResistorSpec {
    @Override
    public RotorResistor create(Assembly assembly, String motor) {
      return new SteppedResistor(this, assembly, motor);
    }

    public Stepped {
      steps = List.copyOf(steps);
    }

    @Override
    public double max() {
      return steps.get(0);
    }
  }

  /**
   * Electrodes in an electrolyte: {@code max} when raised, {@code min} (above 0) when lowered.
   *
   * @param travelTime s, from one limit switch to the other
   */
  record Liquid(double min, double max, double travelTime, SwitchTimes contactor)
      implements ResistorSpec {
    @Override
    public RotorResistor create(Assembly assembly, String motor) {
      return new LiquidRheostat(this, assembly, motor);
    }
  }

  /** A rectifier and a chopper across a DC-side {@code resistance}. */
  record Chopper(double resistance) implements ResistorSpec {
    @Override
    public RotorResistor create(Assembly assembly, String motor) {
      return new ChoppedResistor(this, assembly, motor);
    }

    @Override
    public double max() {
      return resistance / 2;
    }
  }
}
