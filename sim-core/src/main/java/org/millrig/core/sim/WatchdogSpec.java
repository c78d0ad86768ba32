package org.millrig.core.sim;

import java.util.Map;

/**
 * What happens when {@code sim.watchdog}, having changed at least once, stops changing.
 *
 * @param timeout s
 * @param safeValues SI, by input name; they hold until the watchdog changes again
 */
public record WatchdogSpec(double timeout, Map<String, Double> safeValues) {}
