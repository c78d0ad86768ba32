package org.millrig.rigs.controller;

import org.millrig.api.Scan;
import org.millrig.config.controller.ControllerSettings;
import org.millrig.core.resistor.ResistorSpec;

/** How the reference controller works one kind of rotor resistor. */
sealed interface RotorResistor permits SteppedResistor, LiquidResistor, SteplessResistor {
  static RotorResistor of(ControllerSettings settings) {
    ResistorSpec spec = settings.motor().resistor();
    if (spec instanceof ResistorSpec.Stepped stepped) {
      return new SteppedResistor(settings, stepped);
    }
    if (spec instanceof ResistorSpec.Liquid liquid) {
      return new LiquidResistor(settings, liquid);
    }
    if (spec instanceof ResistorSpec.Continuous continuous) {
      return SteplessResistor.continuous(settings, continuous);
    }
    if (spec instanceof ResistorSpec.Chopper chopper) {
      return SteplessResistor.chopper(settings, chopper);
    }
    throw new IllegalArgumentException("a fixed resistor cannot be controlled");
  }

  /** Goes on from where the resistor stands. */
  void pickUp(Scan scan);

  /** Call once a scan: what is wrong with the resistor's switchgear, if anything. */
  Trip check(Scan scan);

  void insertAll(Scan scan);

  /** Cuts out as much resistance as keeps the stator current, in A, to the limit. */
  void regulate(Scan scan, double current, double limit);

  /** Whether the stator may close. */
  boolean isAllIn(Scan scan);

  /** Whether there is no more to cut out. */
  boolean isOut(Scan scan);
}
