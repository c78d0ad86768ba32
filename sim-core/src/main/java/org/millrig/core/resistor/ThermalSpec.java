package org.millrig.core.resistor;

/**
 * One lumped heat store: C·dT/dt = power − cooling·(T − ambient). It starts at ambient.
 *
 * @param heatCapacity J/K, of all three phases
 * @param cooling W/K
 * @param ambient K
 * @param limit K, above which it is flagged as overheated
 * @param coefficient 1/K: resistance is multiplied by exp(coefficient·(T − ambient)); about +0.001
 *     for steel grids and −0.015 for an electrolyte
 */
public record ThermalSpec(
    double heatCapacity, double cooling, double ambient, double limit, double coefficient) {}
