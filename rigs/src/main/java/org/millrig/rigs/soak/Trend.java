package org.millrig.rigs.soak;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.millrig.io.trace.Trace;

/**
 * Whether a resource is flat. A leak raises its floor, which passing work does not; the first
 * quarter of the run is left for settling. NaN where there was no reading.
 *
 * @param early the lowest in the run's second quarter
 * @param late the lowest in its last quarter
 */
record Trend(double early, double late, double peak) {
  static Trend of(Trace trace, double seconds) {
    return new Trend(
        within(trace, seconds / 4, seconds / 2).min().orElse(Double.NaN),
        within(trace, seconds * 3 / 4, seconds).min().orElse(Double.NaN),
        within(trace, 0, seconds).max().orElse(Double.NaN));
  }

  private static DoubleStream within(Trace trace, double from, double to) {
    return IntStream.range(0, trace.size())
        .filter(i -> trace.x(i) >= from && trace.x(i) <= to)
        .mapToDouble(trace::y);
  }
}
