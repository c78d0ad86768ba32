package org.millrig.core.loop;

import org.millrig.core.command.Action;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SignalTable;

/** The same plant with closer deadlines, to take the wall-time path many times in a short while. */
public record HurriedPlant(Plant plant, long stepNanos) implements Plant {
  @Override
  public SignalTable signals() {
    return plant.signals();
  }

  @Override
  public Sample sample() {
    return plant.sample();
  }

  @Override
  public void apply(Action action, int signal, double value) {
    plant.apply(action, signal, value);
  }

  @Override
  public void step() {
    plant.step();
  }

  @Override
  public void showInputs() {
    plant.showInputs();
  }
}
