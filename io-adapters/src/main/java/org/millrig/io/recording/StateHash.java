package org.millrig.io.recording;

import java.util.List;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.Signal;

/** 32 bits of a sample's truths and readings. The formula is part of the recording format. */
final class StateHash {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final int[] signals;

  StateHash(List<Signal> signals) {
    this.signals = signals.stream().mapToInt(Signal::index).toArray();
  }

  int of(Sample sample) {
    long hash = 0;
    for (int signal : signals) {
      long truth = Double.doubleToRawLongBits(sample.truth(signal));
      long reading = Double.doubleToRawLongBits(sample.reading(signal));
      hash = mix(hash, truth);
      if (reading != truth) {
        hash = mix(hash, reading);
      }
    }
    return (int) ((hash * MULTIPLIER) >>> 32);
  }

  private static long mix(long hash, long bits) {
    return Long.rotateLeft((hash ^ bits) * MULTIPLIER, 31);
  }
}
