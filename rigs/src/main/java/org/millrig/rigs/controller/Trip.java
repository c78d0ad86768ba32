package org.millrig.rigs.controller;

/** Why the reference controller opened the breaker. */
enum Trip {
  NONE(0),
  EMERGENCY_STOP(1),
  OVERCURRENT(2),
  STALL(3),
  RESISTOR_TEMPERATURE(4),
  CONTACTOR_MISMATCH(5),
  HEARTBEAT(6),
  ELECTROLYTE_LEVEL(7),
  ELECTRODES_JAMMED(8),
  UNDERCURRENT(9);

  private final int code;

  Trip(int code) {
    this.code = code;
  }

  /** As shown on {@code panel.trip_code}. */
  int code() {
    return code;
  }
}
