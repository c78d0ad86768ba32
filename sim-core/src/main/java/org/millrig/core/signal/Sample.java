package org.millrig.core.signal;

import java.util.Arrays;

/**
 * Every signal after one step. Samples are reused: a listener that keeps one must copy it.
 *
 * <p>The <em>truth</em> is the mill's own state. The <em>reading</em> is what a controller is
 * shown, after sensors, sensor faults and forces.
 */
public final class Sample {
  /** What stands between a signal's truth and its reading, beyond a healthy sensor. */
  public enum Mark {
    NONE,
    FORCED,
    STUCK,
    DRIFTING,
    BROKEN
  }

  private static final Mark[] MARKS = Mark.values();

  private final double[] truths;
  private final double[] readings;
  private final byte[] marks;
  // Most runs have no sensor, force or fault, and then only the truths need copying.
  private boolean distorted;
  private long step;
  private long dueNanos;
  private long startNanos;
  private long publishedNanos;

  public Sample(SignalTable signals) {
    truths = new double[signals.size()];
    readings = new double[signals.size()];
    marks = new byte[signals.size()];
  }

  /** How many steps have been completed. */
  public long step() {
    return step;
  }

  public double truth(int signal) {
    return truths[signal];
  }

  public double reading(int signal) {
    return distorted ? readings[signal] : truths[signal];
  }

  public Mark mark(int signal) {
    return distorted ? MARKS[marks[signal]] : Mark.NONE;
  }

  /** When the step was due, on {@link System#nanoTime}'s scale; 0 in virtual time. */
  public long dueNanos() {
    return dueNanos;
  }

  /** When the step started; 0 in virtual time. */
  public long startNanos() {
    return startNanos;
  }

  /** When the sample was published; 0 in virtual time. */
  public long publishedNanos() {
    return publishedNanos;
  }

  /** The live array of truths by signal index, for the sample's writer and for tight loops. */
  public double[] truths() {
    return truths;
  }

  public void setStep(long step) {
    this.step = step;
  }

  public void setTimes(long dueNanos, long startNanos, long publishedNanos) {
    this.dueNanos = dueNanos;
    this.startNanos = startNanos;
    this.publishedNanos = publishedNanos;
  }

  /** Makes every reading equal to its truth. */
  public void clearReadings() {
    distorted = false;
  }

  /** Gives one signal a reading of its own. The truths must be final by now. */
  @SuppressWarnings("EnumOrdinal") // Bytes copy faster than references, and never leave this class.
  public void setReading(int signal, double value, Mark mark) {
    if (!distorted) {
      System.arraycopy(truths, 0, readings, 0, truths.length);
      Arrays.fill(marks, (byte) 0);
      distorted = true;
    }
    readings[signal] = value;
    marks[signal] = (byte) mark.ordinal();
  }

  public void copyFrom(Sample other) {
    step = other.step;
    setTimes(other.dueNanos, other.startNanos, other.publishedNanos);
    System.arraycopy(other.truths, 0, truths, 0, truths.length);
    distorted = other.distorted;
    if (distorted) {
      System.arraycopy(other.readings, 0, readings, 0, readings.length);
      System.arraycopy(other.marks, 0, marks, 0, marks.length);
    }
  }
}
