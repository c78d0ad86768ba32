package org.millrig.rigs.scenario;

import java.util.List;
import org.millrig.config.scenario.Faults;
import org.millrig.core.signal.ConnectionSignals;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;

/** The state of the links over which a controller may work. */
final class Links {
  private final List<ConnectionSignals> links;
  private final int heartbeat;

  Links(SignalTable signals) {
    links = Faults.controllerLinks(signals);
    heartbeat = signals.get("sim.heartbeat").index();
  }

  boolean connected(Sample sample) {
    return links.stream().anyMatch(link -> isOn(link.connected(), sample));
  }

  /** Whether an injected fault may be keeping the heartbeat from the controller. */
  boolean cutOff(Sample sample) {
    return sample.mark(heartbeat) != Sample.Mark.NONE
        || links.stream()
            .anyMatch(link -> isOn(link.silent(), sample) || isOn(link.dropped(), sample));
  }

  private static boolean isOn(Signal signal, Sample sample) {
    return sample.truth(signal.index()) != 0;
  }
}
