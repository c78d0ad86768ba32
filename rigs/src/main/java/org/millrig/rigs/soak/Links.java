package org.millrig.rigs.soak;

import java.util.List;
import org.millrig.config.rig.Rig;
import org.millrig.core.loop.RigPort;
import org.millrig.core.signal.ConnectionSignals;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;
import org.millrig.rigs.soak.load.Servers;

/** Follows whether a controller is connected, on any link but the dashboard. */
final class Links {
  private final RigPort port;
  private final List<Signal> connected;
  private final Sample sample;
  private long lastStep;
  private long connectedSteps;

  Links(Rig rig, RigPort port) {
    this.port = port;
    connected =
        of(rig).stream()
            .map(link -> ConnectionSignals.of(rig.signals(), link).connected())
            .toList();
    sample = new Sample(rig.signals());
  }

  /** The names of the links that a controller can be on. */
  static List<String> of(Rig rig) {
    return rig.simulation().connections().stream()
        .filter(name -> !name.equals(Servers.DASHBOARD))
        .toList();
  }

  /** Takes the links to have been as they are now since the last call. */
  void look() {
    port.readLatest(sample);
    if (connected.stream().anyMatch(signal -> sample.truth(signal.index()) != 0)) {
      connectedSteps += sample.step() - lastStep;
    }
    lastStep = sample.step();
  }

  /** Of the steps so far, from 0 to 1. */
  double connectedShare() {
    return lastStep == 0 ? 0 : (double) connectedSteps / lastStep;
  }
}
