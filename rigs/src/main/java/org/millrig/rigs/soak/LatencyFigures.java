package org.millrig.rigs.soak;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.millrig.core.latency.LatencySummary;

/** A latency's percentiles, for JSON and for tables. */
final class LatencyFigures {
  private LatencyFigures() {}

  static void put(LatencySummary latency, ObjectNode json) {
    json.put("count", latency.count())
        .put("p50", latency.p50Micros())
        .put("p99", latency.p99Micros())
        .put("p99.9", latency.p999Micros())
        .put("max", latency.maxMicros());
  }

  static List<String> percentiles(LatencySummary latency) {
    return Stream.of(
            latency.p50Micros(), latency.p99Micros(), latency.p999Micros(), latency.maxMicros())
        .map(micros -> latency.count() == 0 ? "-" : String.format(Locale.ROOT, "%.1f", micros))
        .toList();
  }
}
