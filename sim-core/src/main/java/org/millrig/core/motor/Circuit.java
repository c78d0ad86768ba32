package org.millrig.core.motor;

/**
 * The T circuit per phase of the equivalent star, in ohms referred to the stator, with reactances
 * at the supply's frequency. All above 0, but for {@code r1}, which may be 0.
 *
 * @param turnsRatio stator to rotor: an external R appears as R·turnsRatio²
 */
public record Circuit(double r1, double x1, double r2, double x2, double xm, double turnsRatio) {}
