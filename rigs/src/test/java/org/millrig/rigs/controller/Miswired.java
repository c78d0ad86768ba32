package org.millrig.rigs.controller;

import java.util.HashMap;
import java.util.Map;
import org.millrig.api.Controller;
import org.millrig.api.Scan;
import org.millrig.config.rig.Rig;

/** The reference controller with one thing wrong between it and its signals. */
class Miswired implements Controller, Scan {
  private final Controller controller;
  private final Map<String, Double> written = new HashMap<>();
  private Scan mill;

  Miswired(Rig rig) {
    controller = ReferenceController.of(rig);
  }

  /** The mill's signal behind a name that the controller uses. */
  String terminal(String signal) {
    return signal;
  }

  final double written(String signal) {
    return written.getOrDefault(signal, 0.0);
  }

  @Override
  public void scan(Scan scan) {
    mill = scan;
    controller.scan(this);
  }

  @Override
  public void heartbeatStopped(Scan scan) {
    mill = scan;
    controller.heartbeatStopped(this);
  }

  @Override
  public double elapsed() {
    return mill.elapsed();
  }

  @Override
  public boolean has(String signal) {
    return mill.has(terminal(signal));
  }

  @Override
  public double read(String signal) {
    return mill.read(terminal(signal));
  }

  @Override
  public void write(String signal, double value) {
    written.put(signal, value);
    mill.write(terminal(signal), value);
  }
}
