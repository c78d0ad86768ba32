package org.millrig.rigs.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.millrig.config.rig.Rig;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;
import org.millrig.rigs.controller.InLoopController;
import org.millrig.rigs.controller.ReferenceController;
import org.millrig.rigs.report.Wording;

/**
 * The reference controller, with someone to press start. A trip ends the case, since a tripped
 * mill's low current would pass for a good result.
 */
final class Operator {
  private final InLoopController controller;
  private final Optional<Signal> start;
  private final Optional<Signal> ready;
  private final Optional<Signal> tripCode;
  private final int breaker;
  private final int time;
  private boolean wasClosed;
  private boolean pressed;

  Operator(Rig rig) {
    controller = InLoopController.reference(rig);
    SignalTable signals = rig.signals();
    start = signals.find("panel.start");
    ready = signals.find("panel.ready");
    tripCode = signals.find("panel.trip_code");
    breaker = signals.get(ReferenceController.settingsOf(rig).signal("breaker")).index();
    time = signals.get("sim.time").index();
  }

  void onSample(Sample sample, Consumer<Command> commands) {
    boolean closed = sample.truth(breaker) != 0;
    double code = tripCode.isPresent() ? sample.truth(tripCode.get().index()) : 0;
    if (code != 0 || (wasClosed && !closed)) {
      throw new CaseFailure(
          "the controller tripped at "
              + Wording.figure(sample.truth(time))
              + " s"
              + (code == 0 ? "" : " with trip code " + (int) code));
    }
    wasClosed = closed;
    // Without a ready lamp to wait for, the button is pressed every other second.
    boolean press =
        !closed
            && (ready.isPresent()
                ? sample.truth(ready.get().index()) != 0
                : sample.truth(time) % 2 >= 1);
    if (press != pressed && start.isPresent()) {
      pressed = press;
      commands.accept(new Command("operator", List.of(Change.set(start.get(), press ? 1 : 0))));
    }
    controller.onSample(sample, commands);
  }
}
