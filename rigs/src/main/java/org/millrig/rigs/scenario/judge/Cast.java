package org.millrig.rigs.scenario.judge;

import java.util.function.Predicate;
import org.millrig.config.scenario.Script;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SignalTable;

/**
 * A script, and what it is played against.
 *
 * @param file the scenario's, for messages
 * @param controllerIsThere the steps begin with the first sample of which this is true
 */
public record Cast(
    String file,
    Script script,
    SignalTable signals,
    long stepNanos,
    Predicate<Sample> controllerIsThere) {}
