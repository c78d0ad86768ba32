package org.millrig.rigs.soak;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.millrig.config.rig.Rig;
import org.millrig.core.latency.Latency;
import org.millrig.core.latency.LatencyKind;
import org.millrig.core.signal.Sample;
import org.millrig.rigs.console.Output;
import org.millrig.rigs.console.RunSummary;
import org.millrig.rigs.live.LiveRig;
import org.millrig.rigs.soak.load.LoadPlan;
import org.millrig.rigs.soak.load.LoadProcess;
import org.millrig.rigs.soak.load.StreamTally;

/** One soak test's run: a rig that is open, its load, and what is measured of them. */
final class Soak implements AutoCloseable {
  private final LiveRig live;
  private final Load load;
  private final long steps;
  private final Optional<LoadProcess> clients;
  private final Links links;
  private final Sample latest;
  private final Map<String, Latency> latencies = new LinkedHashMap<>();
  private final History history = new History();
  private boolean loadLasted = true;

  /** Starts the load's process, if it has one. {@code rigName} is what the rig was loaded by. */
  Soak(String rigName, Rig rig, LiveRig live, Load load, long steps, long intervalNanos) {
    this.live = live;
    this.load = load;
    this.steps = steps;
    links = new Links(rig);
    latest = new Sample(rig.signals());
    clients =
        load.streams().isEmpty()
            ? Optional.empty()
            : Optional.of(
                new LoadProcess(
                    new LoadPlan(
                        rigName,
                        live.addresses(),
                        load.streams(),
                        steps * live.loop().stepNanos(),
                        intervalNanos)));
    for (LatencyKind kind : LatencyKind.values()) {
      latencies.put(kind.label(), live.loop().latency(kind));
    }
    tallies()
        .filter(tally -> tally.traffic().timed())
        .forEach(tally -> latencies.put(tally.traffic().label(), tally.latency()));
  }

  /**
   * Returns once the clients are connected, and off the processor that the step thread will have.
   */
  void awaitLoad() {
    clients.ifPresent(
        process -> {
          process.awaitReady();
          live.pin().keepOff(process.pid());
        });
  }

  /** Runs to the end. If it throws, what was measured until then stands. */
  void run(IntervalLogs logs, long intervalNanos, Output output) {
    // Their first reading loads classes, which is better done before the first step.
    Resource.allNow();
    // What starting up has left behind would be collected during the first steps.
    System.gc();
    logs.begin(Instant.now());
    Attendant attendant = new Attendant(live.loop(), latencies, logs, history);
    Map<Resource, Double> atTheEnd;
    long beganNanos = System.nanoTime();
    try {
      boolean started = live.start();
      clients.ifPresent(LoadProcess::go);
      if (started) {
        live.announce(output.out());
        attendant.attend(steps, intervalNanos, output.err(), this::glance);
      }
      // Read before the clients leave, which frees threads and would hide a leak.
      atTheEnd = Resource.allNow();
    } finally {
      live.loop().stop();
      lookAtLinks();
      long endedNanos =
          latest.publishedNanos() == 0
              ? beganNanos
              : openUntilNanos(
                  latest, live.loop().stepNanos(), live.loop().counts().steps() == steps);
      loadLasted = clients.map(process -> process.finish(endedNanos)).orElse(true);
    }
    live.await();
    attendant.closeInterval(atTheEnd);
  }

  /**
   * The latest time at which the rig is known to have taken commands. One that is told to stop
   * refuses them at once, but still runs the step that it is waiting for.
   */
  static long openUntilNanos(Sample last, long stepNanos, boolean ranItsCourse) {
    return ranItsCourse ? last.publishedNanos() : last.dueNanos() - stepNanos;
  }

  private void glance() {
    lookAtLinks();
    // Days without the load would prove nothing.
    if (clients.filter(LoadProcess::hasEnded).isPresent()) {
      live.loop().stop();
    }
  }

  private void lookAtLinks() {
    live.loop().readLatest(latest);
    links.see(latest);
  }

  Measurements measurements() {
    RunSummary run = RunSummary.of(live.loop());
    Map<String, Histogram> totals = new LinkedHashMap<>();
    latencies.forEach((name, latency) -> totals.put(name, latency.total()));
    long runNanos = run.counts().steps() * run.stepNanos();
    return new Measurements(
        steps,
        run,
        live.overruns(),
        live.pin().placement(),
        totals,
        load,
        tallies().map(tally -> tally.countsAfter(runNanos)).toList(),
        loadLasted,
        links.connectedShare(),
        links.echoingShare());
  }

  History history() {
    return history;
  }

  private Stream<StreamTally> tallies() {
    return clients.stream().flatMap(process -> process.tallies().stream());
  }

  @Override
  public void close() {
    clients.ifPresent(LoadProcess::close);
  }
}
