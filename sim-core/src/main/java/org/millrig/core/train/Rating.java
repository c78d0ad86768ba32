package org.millrig.core.train;

/**
 * What the line is expected to stay within, at its first mass. It only sizes the signals' ranges.
 *
 * @param speed rad/s; infinite if unknown, as is {@code torque} in N·m
 */
public record Rating(double speed, double torque, boolean reversible) {}
