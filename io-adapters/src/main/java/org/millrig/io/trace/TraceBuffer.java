package org.millrig.io.trace;

import java.util.Arrays;

/**
 * Takes any number of points in fixed memory. It keeps the lowest and the highest point of each
 * stretch, at their own times, so a peak that lasts one step always shows. When it is full,
 * neighbouring stretches merge. Adding allocates nothing. Not thread-safe.
 */
public final class TraceBuffer {
  private final double[] lowX;
  private final double[] lowY;
  private final double[] highX;
  private final double[] highY;
  private long stretchLength;
  private int used;
  private long roomInLast;

  /** A buffer whose trace never has more than {@code points} points, 4 or more. */
  public TraceBuffer(int points) {
    this(points, 1);
  }

  TraceBuffer(int points, long stretchLength) {
    if (points < 4) {
      throw new IllegalArgumentException("a trace needs room for 4 points, not " + points);
    }
    this.stretchLength = stretchLength;
    int stretches = stretchesFor(points);
    lowX = new double[stretches];
    lowY = new double[stretches];
    highX = new double[stretches];
    highY = new double[stretches];
  }

  /** Two points a stretch, and an even count so that all merge in pairs. */
  static int stretchesFor(int points) {
    return points / 4 * 2;
  }

  /** Adds the next point; x must not fall. A y that is not a number is left out. */
  public void add(double x, double y) {
    if (Double.isNaN(y)) {
      return;
    }
    if (roomInLast == 0) {
      if (used == lowX.length) {
        mergePairs();
      }
      open(used++, x, y);
      roomInLast = stretchLength;
    } else {
      widen(used - 1, x, y);
    }
    roomInLast--;
  }

  /** What has been kept so far, by rising x. */
  public Trace trace() {
    double[] xs = new double[2 * used];
    double[] ys = new double[2 * used];
    int size = 0;
    for (int i = 0; i < used; i++) {
      boolean lowFirst = lowX[i] <= highX[i];
      xs[size] = lowFirst ? lowX[i] : highX[i];
      ys[size++] = lowFirst ? lowY[i] : highY[i];
      if (lowX[i] != highX[i] || lowY[i] != highY[i]) {
        xs[size] = lowFirst ? highX[i] : lowX[i];
        ys[size++] = lowFirst ? highY[i] : lowY[i];
      }
    }
    return new Trace(Arrays.copyOf(xs, size), Arrays.copyOf(ys, size));
  }

  private void open(int stretch, double x, double y) {
    lowX[stretch] = x;
    lowY[stretch] = y;
    highX[stretch] = x;
    highY[stretch] = y;
  }

  // A tie moves the high point on and leaves the low one, so a flat stretch keeps both its ends.
  private void widen(int stretch, double x, double y) {
    if (y < lowY[stretch]) {
      lowX[stretch] = x;
      lowY[stretch] = y;
    }
    if (y >= highY[stretch]) {
      highX[stretch] = x;
      highY[stretch] = y;
    }
  }

  private void mergePairs() {
    used /= 2;
    for (int i = 0; i < used; i++) {
      int first = 2 * i;
      lowX[i] = lowX[first];
      lowY[i] = lowY[first];
      highX[i] = highX[first];
      highY[i] = highY[first];
      widen(i, lowX[first + 1], lowY[first + 1]);
      widen(i, highX[first + 1], highY[first + 1]);
    }
    stretchLength *= 2;
  }
}
