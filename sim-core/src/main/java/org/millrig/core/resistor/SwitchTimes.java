package org.millrig.core.resistor;

/** Seconds from a coil's change until its contacts have closed, and until they have opened. */
public record SwitchTimes(double close, double open) {
  public static final SwitchTimes INSTANT = new SwitchTimes(0, 0);

  /** The middle of the range for a 400 A contactor. */
  public static final SwitchTimes CONTACTOR = new SwitchTimes(0.06, 0.135);
}
