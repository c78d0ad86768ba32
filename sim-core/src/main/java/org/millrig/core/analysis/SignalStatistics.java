package org.millrig.core.analysis;

import org.millrig.core.signal.Signal;

/** One signal's true values over every sample seen, in SI. */
public record SignalStatistics(Signal signal, double min, double max, double mean, double rms) {}
