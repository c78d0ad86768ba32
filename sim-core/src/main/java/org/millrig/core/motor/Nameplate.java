package org.millrig.core.motor;

/**
 * A wound-rotor motor's rated values, with the rings shorted.
 *
 * @param power W, at the shaft
 * @param voltage V, line to line
 * @param frequency Hz
 * @param speed rad/s
 * @param rotorVoltage V, between open rings at standstill
 * @param rotorCurrent A
 * @param pullOutRatio pull-out torque ÷ rated torque
 */
public record Nameplate(
    double power,
    double voltage,
    double frequency,
    int poles,
    double speed,
    double rotorVoltage,
    double rotorCurrent,
    double pullOutRatio,
    double powerFactor) {}
