package org.millrig.core.sensor;

/**
 * How one output is measured. Effects apply in this order, and 0 turns each off.
 *
 * @param encoderCounts per revolution, for a mass's angle or speed: an angle reads in whole counts,
 *     and a speed as the counts in the last {@code encoderWindow} seconds
 * @param noise standard deviation, in the signal's SI unit, drawn anew each step
 * @param filter s: a first-order time constant
 * @param delay s, rounded to whole steps
 * @param quantum the reading's smallest change, in the signal's SI unit
 */
public record SensorSpec(
    String signal,
    int encoderCounts,
    double encoderWindow,
    double noise,
    double filter,
    double delay,
    double quantum) {}
