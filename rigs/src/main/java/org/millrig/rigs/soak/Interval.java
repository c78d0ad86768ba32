package org.millrig.rigs.soak;

import java.util.Map;
import org.HdrHistogram.Histogram;
import org.millrig.core.loop.LoopCounts;

/**
 * One stretch of a run, in wall time from its start.
 *
 * @param latencies by name, in nanoseconds: what was recorded in this stretch
 * @param counts from the start of the run
 * @param resources at its end
 */
record Interval(
    double startSeconds,
    double endSeconds,
    Map<String, Histogram> latencies,
    LoopCounts counts,
    Map<Resource, Double> resources) {}
