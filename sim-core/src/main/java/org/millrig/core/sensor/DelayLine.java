package org.millrig.core.sensor;

/** Gives back what it was given a fixed number of steps ago. */
final class DelayLine {
  private final double[] past;
  private int oldest;

  DelayLine(int steps) {
    past = new double[steps];
  }

  int steps() {
    return past.length;
  }

  double exchange(double value) {
    if (past.length == 0) {
      return value;
    }
    double delayed = past[oldest];
    past[oldest] = value;
    oldest = oldest + 1 == past.length ? 0 : oldest + 1;
    return delayed;
  }
}
