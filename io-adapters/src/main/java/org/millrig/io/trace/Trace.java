package org.millrig.io.trace;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A fixed series of points, in the order in which they are joined. */
public final class Trace {
  private final double[] xs;
  private final double[] ys;

  /** Copies the arrays, which must be equally long. */
  public Trace(double[] xs, double[] ys) {
    if (xs.length != ys.length) {
      throw new IllegalArgumentException(xs.length + " x values for " + ys.length + " y values");
    }
    this.xs = xs.clone();
    this.ys = ys.clone();
  }

  /** One point for each item. */
  public static <T> Trace of(List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    return new Trace(
        items.stream().mapToDouble(x).toArray(), items.stream().mapToDouble(y).toArray());
  }

  public int size() {
    return xs.length;
  }

  public double x(int point) {
    return xs[point];
  }

  public double y(int point) {
    return ys[point];
  }

  /**
   * At most {@code points} of these points (4 or more), with every stretch's lowest and highest.
   */
  public Trace thinned(int points) {
    if (size() <= points) {
      return this;
    }
    TraceBuffer buffer =
        new TraceBuffer(points, Math.floorDiv(size() - 1, TraceBuffer.stretchesFor(points)) + 1L);
    for (int i = 0; i < size(); i++) {
      buffer.add(xs[i], ys[i]);
    }
    return buffer.trace();
  }
}
