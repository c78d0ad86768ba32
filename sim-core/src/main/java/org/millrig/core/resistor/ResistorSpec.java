package org.millrig.core.resistor;

import java.util.List;

/**
 * What is connected to the slip rings, in real rotor-side ohms per phase, at ambient temperature.
 */
public sealed interface ResistorSpec {
  /** With all resistance in. */
  double max();

  /** A resistance that nothing changes. */
  record Fixed(double resistance) implements ResistorSpec {
    @Override
    public double max() {
      return resistance;
    }
  }

  /** Follows its set point with a first-order {@code lag} in seconds, 0 for none. */
  record Continuous(double min, double max, double lag) implements ResistorSpec {}

  /**
   * Grids cut out by contactors, one for each of the falling {@code steps}: the first step is the
   * resistance with all open, contactor k leaves step k + 1, and the last leaves {@code residual}.
   */
  record Stepped(List<Double> steps, double residual, SwitchTimes contactors)
      implements ResistorSpec {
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
      implements ResistorSpec {}

  /** A rectifier and a chopper across a DC-side {@code resistance}. */
  record Chopper(double resistance) implements ResistorSpec {
    @Override
    public double max() {
      return resistance / 2;
    }
  }
}
