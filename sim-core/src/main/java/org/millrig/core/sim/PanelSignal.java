package org.millrig.core.sim;

import org.millrig.core.signal.Quantity;
import org.millrig.core.signal.Signal;

/**
 * A wire between the tester and the controller, which the mill itself ignores: {@code
 * panel.<name>}.
 *
 * @param toController a push button or a knob, which a scenario sets; otherwise a lamp or a meter,
 *     which the controller writes
 */
public record PanelSignal(
    String name,
    boolean toController,
    Signal.Type type,
    Quantity quantity,
    double min,
    double max,
    double initial) {}
