package org.millrig.core.sensor;

import org.jspecify.annotations.Nullable;
import org.millrig.core.command.Action;
import org.millrig.core.signal.Sample;

/** The way from one signal's truth to its reading: a sensor, then a fault, then a force. */
final class Channel {
  private final int signal;
  private final @Nullable Sensor sensor;
  private Sample.Mark fault = Sample.Mark.NONE;

  /** The stuck or broken reading, or the drift so far. */
  private double faultValue;

  private double driftPerSecond;
  private boolean forced;
  private double forcedValue;

  Channel(int signal, @Nullable Sensor sensor) {
    this.signal = signal;
    this.sensor = sensor;
  }

  void apply(Action action, double value, double[] truths) {
    switch (action) {
      case FORCE -> {
        forced = true;
        forcedValue = value;
      }
      case RELEASE -> forced = false;
      case STICK -> fail(Sample.Mark.STUCK, unforced(truths));
      case BREAK -> fail(Sample.Mark.BROKEN, value);
      case DRIFT -> {
        fail(Sample.Mark.DRIFTING, fault == Sample.Mark.DRIFTING ? faultValue : 0);
        driftPerSecond = value;
      }
      case MEND -> fail(Sample.Mark.NONE, 0);
      case SET -> throw new IllegalArgumentException("a reading cannot be set");
    }
  }

  private void fail(Sample.Mark kind, double value) {
    fault = kind;
    faultValue = value;
  }

  void clear() {
    forced = false;
    fault = Sample.Mark.NONE;
  }

  void start(double[] truths) {
    if (sensor != null) {
      sensor.start(truths);
    }
  }

  void advance(double[] truths, double seconds) {
    if (sensor != null) {
      sensor.measure(truths);
    }
    if (fault == Sample.Mark.DRIFTING) {
      faultValue += driftPerSecond * seconds;
    }
  }

  void show(Sample sample) {
    double reading = forced ? forcedValue : unforced(sample.truths());
    // An absurd drift or noise must not put an infinity on the wire.
    sample.setReading(
        signal,
        Double.isFinite(reading) ? reading : Math.copySign(Double.MAX_VALUE, reading),
        forced ? Sample.Mark.FORCED : fault);
  }

  private double unforced(double[] truths) {
    double measured = sensor == null ? truths[signal] : sensor.reading();
    return fault == Sample.Mark.NONE
        ? measured
        : fault == Sample.Mark.DRIFTING ? measured + faultValue : faultValue;
  }

  boolean transparent() {
    return sensor == null && !forced && !faulted();
  }

  boolean forced() {
    return forced;
  }

  double forcedValue() {
    return forcedValue;
  }

  boolean faulted() {
    return fault != Sample.Mark.NONE;
  }
}
