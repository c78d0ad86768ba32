package org.millrig.core.latency;

import org.HdrHistogram.Histogram;

/** The usual percentiles of a latency; all 0 while the count is. */
public record LatencySummary(
    long count, double p50Micros, double p99Micros, double p999Micros, double maxMicros) {
  public static LatencySummary of(Histogram nanos) {
    return new LatencySummary(
        nanos.getTotalCount(),
        nanos.getValueAtPercentile(50) / 1e3,
        nanos.getValueAtPercentile(99) / 1e3,
        nanos.getValueAtPercentile(99.9) / 1e3,
        nanos.getMaxValue() / 1e3);
  }
}
