package org.millrig.rigs.controller;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.millrig.api.Controller;
import org.millrig.config.rig.Rig;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.loop.Participant;
import org.millrig.core.signal.ConnectionSignals;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;

/**
 * Runs a controller between the mill's steps, in virtual time. It is wired as a PLC would be: it
 * sees only readings, once a scan period, and a fault on a protocol link cuts it off or holds it
 * up. Its own clock, which times a stopped heartbeat, is the step count.
 */
public final class InLoopController implements Participant {
  private static final String WRITER = "controller";

  private final ScanCycle cycle;
  private final Sample seen;
  private final List<ConnectionSignals> links;
  private final double step;
  private final long scanSteps;
  private final double[] sent;
  private long lastScan;
  private long nextScan;
  private boolean sending;

  public InLoopController(Controller controller, Rig rig) {
    SignalTable signals = rig.signals();
    seen = new Sample(signals);
    cycle = new ScanCycle(controller, rig, new Wiring(seen));
    links =
        rig.simulation().connections().stream()
            .filter(name -> !name.equals("dashboard"))
            .map(name -> ConnectionSignals.of(signals, name))
            .toList();
    step = rig.simulation().mill().stepNanos() / 1e9;
    scanSteps = Math.max(1, Math.round(ScanCycle.period(rig) / step));
    // As in lockstep, where the first burst runs before any echo.
    nextScan = scanSteps;
    sent = new double[signals.size()];
    Arrays.fill(sent, Double.NaN);
  }

  /** The reference controller, with the rig's settings. */
  public static InLoopController reference(Rig rig) {
    return new InLoopController(ReferenceController.of(rig), rig);
  }

  @Override
  public boolean onSample(Sample sample, Consumer<Command> commands) {
    if (sample.step() < nextScan) {
      return true;
    }
    boolean cut = isCut(sample);
    if (sending) {
      sending = false;
      if (!cut) {
        send(sample, commands);
      }
    }
    double localSeconds = (double) (sample.step() - lastScan) * step;
    long delay = delaySteps(sample);
    lastScan = sample.step();
    nextScan = lastScan + Math.max(scanSteps, delay);
    if (cut) {
      cycle.onOutage(localSeconds);
      return true;
    }
    seen.copyFrom(sample);
    cycle.onReadings(localSeconds);
    if (delay == 0) {
      send(sample, commands);
    } else {
      sending = true;
    }
    return true;
  }

  /** Sends what has changed, or was overwritten: the effect of writing all, in a smaller record. */
  private void send(Sample sample, Consumer<Command> commands) {
    List<Change> changes = new ArrayList<>();
    cycle
        .commands()
        .forEach(
            (signal, value) -> {
              int index = signal.index();
              if (value != sent[index] || value != sample.truth(index)) {
                sent[index] = value;
                changes.add(Change.set(signal, value));
              }
            });
    if (!changes.isEmpty()) {
      commands.accept(new Command(WRITER, changes, 0));
    }
  }

  private boolean isCut(Sample sample) {
    for (ConnectionSignals link : links) {
      if (sample.truth(link.silent().index()) != 0 || sample.truth(link.dropped().index()) != 0) {
        return true;
      }
    }
    return false;
  }

  /** A scan is two exchanges, a read and a write, and a slow link holds up each. */
  private long delaySteps(Sample sample) {
    double seconds = 0;
    for (ConnectionSignals link : links) {
      seconds = Math.max(seconds, sample.truth(link.slow().index()));
    }
    return Math.round(2 * seconds / step);
  }

  private record Wiring(Sample seen) implements ProcessImage.Reach {
    @Override
    public String name() {
      return "the rig";
    }

    @Override
    public boolean canRead(Signal signal) {
      return true;
    }

    @Override
    public boolean canWrite(Signal signal) {
      return true;
    }

    @Override
    public double reading(Signal signal) {
      return seen.reading(signal.index());
    }
  }
}
