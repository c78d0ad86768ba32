package org.millrig.core.motor;

/**
 * Stator and rotor current as rms phasors in A, referred to the stator; the supply voltage is real.
 */
final class Currents {
  double statorRe;
  double statorIm;
  double rotorRe;
  double rotorIm;

  double statorSquared() {
    return statorRe * statorRe + statorIm * statorIm;
  }

  double rotorSquared() {
    return rotorRe * rotorRe + rotorIm * rotorIm;
  }
}
