package org.millrig.core.analysis;

import java.util.Arrays;

/** Counts cycles by ASTM E1049, section 5.4.4, as the values come and in bounded memory. */
final class Rainflow {
  /** The most reversals that are held open. */
  static final int RESIDUE = 4096;

  /** Takes the cycles. */
  @FunctionalInterface
  interface Counter {
    /** The {@code cycles} are 1 or ½. */
    void count(double range, double cycles);
  }

  private final Counter counter;
  private final double[] open;
  private int size;
  // The farthest value since the last reversal, and the sign of the way there.
  private double extreme;
  private double direction;

  Rainflow(Counter counter) {
    this(counter, new double[RESIDUE]);
  }

  private Rainflow(Counter counter, double[] open) {
    this.counter = counter;
    this.open = open;
  }

  void add(double value) {
    double onward = (value - extreme) * direction;
    if (onward < 0) {
      reverseAt(extreme);
      direction = -direction;
    } else if (direction == 0) {
      if (size == 0) {
        reverseAt(value);
      } else {
        direction = Math.signum(value - extreme);
      }
    }
    extreme = value;
  }

  /** Counts what is still open as if the history ended here, and leaves it open. */
  void countResidue(Counter into) {
    Rainflow ending = new Rainflow(into, Arrays.copyOf(open, size + 1));
    ending.size = size;
    if (direction != 0) {
      ending.push(extreme);
    }
    for (int i = 1; i < ending.size; i++) {
      into.count(Math.abs(ending.open[i] - ending.open[i - 1]), 0.5);
    }
  }

  private void reverseAt(double point) {
    push(point);
    if (size == RESIDUE) {
      // Open ranges only shrink. The last is the smallest, and any larger swing would close it.
      counter.count(Math.abs(open[size - 1] - open[size - 2]), 1);
      size -= 2;
    }
  }

  private void push(double point) {
    while (size >= 2) {
      double previous = Math.abs(open[size - 1] - open[size - 2]);
      if (Math.abs(point - open[size - 1]) < previous) {
        break;
      }
      if (size == 2) {
        // A range that holds the starting point is half a cycle, and the start moves on.
        counter.count(previous, 0.5);
        open[0] = open[1];
        size = 1;
      } else {
        counter.count(previous, 1);
        size -= 2;
      }
    }
    open[size++] = point;
  }
}
