package org.millrig.rigs.controller;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.millrig.api.Controller;
import org.millrig.config.rig.Rig;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.loop.RigPort;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;
import org.millrig.io.Daemons;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Closes the loop for a user with no PLC: the reference controller, over a real socket. */
public final class Demo implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Demo.class);
  private static final long LOOK_MILLIS = 20;

  private final RigPort port;
  private final RemoteController controller;
  private final Thread operator;

  private Demo(Rig rig, RigPort port, RemoteController controller) {
    this.port = port;
    this.controller = controller;
    String breaker = ReferenceController.settingsOf(rig).signal("breaker_closed");
    operator = Daemons.named("demo").newThread(() -> operate(rig.signals().get(breaker)));
  }

  /** Throws the BadInputException that {@link #start} would, so that no run need begin. */
  public static void check(Rig rig) {
    ReferenceController.settingsOf(rig);
    RigLinks.open(rig, RigLinks.usualServer(rig), Optional.empty()).close();
  }

  /**
   * Connects to the running rig, and presses start if its motor is off.
   *
   * @param addresses where its servers listen, by adapter name
   */
  public static Demo start(Rig rig, Map<String, String> addresses, RigPort port) {
    String server = RigLinks.usualServer(rig);
    Controller reference = ReferenceController.of(rig);
    RigLink link = RigLinks.open(rig, server, Optional.ofNullable(addresses.get(server)));
    Demo demo =
        new Demo(
            rig,
            port,
            RemoteController.start(
                reference, rig, link, news -> LOG.info("the demo's controller: {}", news)));
    demo.operator.start();
    return demo;
  }

  private void operate(Signal breakerClosed) {
    try {
      Optional<Signal> start = port.signals().find(Panel.START);
      if (start.isPresent()) {
        startMotor(start.get(), breakerClosed);
      }
      controller.awaitEnd(Long.MAX_VALUE);
      controller.failure().ifPresent(e -> LOG.error("the demo has stopped: {}", e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Presses until the breaker closes: the controller takes no notice before it is ready. */
  private void startMotor(Signal button, Signal breakerClosed) throws InterruptedException {
    Sample sample = new Sample(port.signals());
    boolean down = false;
    do {
      port.readLatest(sample);
      boolean on = sample.truth(breakerClosed.index()) != 0;
      if (down || !on) {
        down = !down;
        port.submit(new Command("demo", List.of(Change.set(button, down ? 1 : 0))));
      }
      if (on) {
        return;
      }
    } while (awaitScans());
  }

  /** Long enough for the controller to see a button; false if it has ended. */
  private boolean awaitScans() throws InterruptedException {
    long enough = controller.scans() + 20;
    while (controller.scans() < enough) {
      if (controller.awaitEnd(LOOK_MILLIS)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    operator.interrupt();
    controller.close();
  }
}
