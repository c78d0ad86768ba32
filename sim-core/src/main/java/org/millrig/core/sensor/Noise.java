package org.millrig.core.sensor;

/** Gaussian noise that is the same for a seed on every JVM, and neither locks nor allocates. */
final class Noise {
  private final long seed;
  private long state;

  Noise(long seed) {
    this.seed = seed;
  }

  void restart() {
    state = seed;
  }

  /** Marsaglia's polar method. */
  double next() {
    while (true) {
      double u = uniform();
      double v = uniform();
      double s = u * u + v * v;
      if (s > 0 && s < 1) {
        return u * Math.sqrt(-2 * StrictMath.log(s) / s);
      }
    }
  }

  /** From −1 to 1, by SplitMix64. */
  private double uniform() {
    state += 0x9E3779B97F4A7C15L;
    long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return (double) ((bits ^ (bits >>> 31)) >> 11) * 0x1p-52;
  }
}
