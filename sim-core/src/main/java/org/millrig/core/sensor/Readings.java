package org.millrig.core.sensor;

import java.util.Arrays;
import java.util.List;
import org.millrig.core.command.Action;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SignalTable;

/** Every signal's channel. A step costs only as much as there are sensors, faults and forces. */
public final class Readings {
  private final double stepSeconds;
  private final Channel[] channels;
  private final Channel[] active;
  private int activeCount;
  private int forces;
  private int faults;

  public Readings(List<SensorSpec> specs, SignalTable signals, double stepSeconds, long seed) {
    this.stepSeconds = stepSeconds;
    channels = new Channel[signals.size()];
    active = new Channel[signals.size()];
    Arrays.setAll(channels, signal -> new Channel(signal, null));
    for (SensorSpec spec : specs) {
      int signal = signals.get(spec.signal()).index();
      channels[signal] = new Channel(signal, new Sensor(spec, signals, stepSeconds, seed));
    }
    recount();
  }

  /** Any action but {@link Action#SET}. */
  public void apply(Action action, int signal, double value, double[] truths) {
    channels[signal].apply(action, value, truths);
    recount();
  }

  /** Ends every force and sensor fault. */
  public void clear() {
    for (Channel channel : channels) {
      channel.clear();
    }
    recount();
  }

  private void recount() {
    activeCount = 0;
    forces = 0;
    faults = 0;
    for (Channel channel : channels) {
      if (!channel.transparent()) {
        active[activeCount++] = channel;
        forces += channel.forced() ? 1 : 0;
        faults += channel.faulted() ? 1 : 0;
      }
    }
  }

  /** What the mill is to see of an input that was last written as {@code written}. */
  public double input(int signal, double written) {
    return channels[signal].forced() ? channels[signal].forcedValue() : written;
  }

  public void start(double[] truths) {
    for (int i = 0; i < activeCount; i++) {
      active[i].start(truths);
    }
  }

  public void advance(double[] truths) {
    for (int i = 0; i < activeCount; i++) {
      active[i].advance(truths, stepSeconds);
    }
  }

  public void show(Sample sample) {
    sample.clearReadings();
    for (int i = 0; i < activeCount; i++) {
      active[i].show(sample);
    }
  }

  public int forces() {
    return forces;
  }

  public int faults() {
    return faults;
  }
}
