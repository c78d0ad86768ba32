package org.millrig.rigs.soak;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.millrig.core.latency.Latency;
import org.millrig.core.loop.LoopCounts;
import org.millrig.core.loop.StepLoop;
import org.millrig.rigs.console.Durations;
import org.millrig.rigs.console.Progress;
import org.millrig.rigs.console.Terminal;

/** Looks after a running soak test: closes each interval, and shows progress. */
final class Attendant {
  private static final long GLANCE_NANOS = 200_000_000;
  private static final long LINE_NANOS = 60_000_000_000L;

  private final StepLoop loop;
  private final Map<String, Latency> latencies;
  private final IntervalLogs logs;
  private final History history;
  private final long startNanos = System.nanoTime();
  private long closedNanos;

  Attendant(StepLoop loop, Map<String, Latency> latencies, IntervalLogs logs, History history) {
    this.loop = loop;
    this.latencies = latencies;
    this.logs = logs;
    this.history = history;
  }

  /** Returns when the loop has ended, running {@code glance} several times a second. */
  void attend(long steps, long intervalNanos, PrintWriter err, Runnable glance) {
    long nextInterval = intervalNanos;
    long nextLine = LINE_NANOS;
    try (Progress progress = new Progress("soak", steps)) {
      while (!loop.awaitEnd(Math.min(GLANCE_NANOS, nextInterval - elapsedNanos()))) {
        glance.run();
        progress.advanceTo(loop.counts().steps());
        long now = elapsedNanos();
        if (now >= nextInterval) {
          closeInterval(Resource.allNow());
          nextInterval = (now / intervalNanos + 1) * intervalNanos;
        }
        if (now >= nextLine && !Terminal.present()) {
          printLine(steps, err);
          nextLine = now + LINE_NANOS;
        }
      }
    }
  }

  void closeInterval(Map<Resource, Double> resources) {
    long now = elapsedNanos();
    LoopCounts counts = loop.counts();
    Map<String, Histogram> recorded = new LinkedHashMap<>();
    latencies.forEach((name, latency) -> recorded.put(name, latency.takeInterval()));

    Interval interval = new Interval(closedNanos / 1e9, now / 1e9, recorded, counts, resources);
    closedNanos = now;
    history.add(interval);
    logs.add(interval);
  }

  /** For a log file, where a bar cannot be shown. */
  private void printLine(long steps, PrintWriter err) {
    LoopCounts counts = loop.counts();
    err.printf(
        Locale.ROOT,
        "%s of %s: %d overruns, %d dropped samples%n",
        Durations.show(counts.steps(), loop.stepNanos()),
        Durations.show(steps, loop.stepNanos()),
        counts.overruns(),
        counts.droppedSamples());
    err.flush();
  }

  private long elapsedNanos() {
    return System.nanoTime() - startNanos;
  }
}
