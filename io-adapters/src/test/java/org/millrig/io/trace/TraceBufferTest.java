package org.millrig.io.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TraceBufferTest {
  @Property(tries = 200)
  void keepsAOneStepPeakAndDipWhereverTheyFall(
      @ForAll @IntRange(min = 4, max = 300) int room,
      @ForAll @IntRange(min = 2, max = 20_000) int length,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] xs = IntStream.range(0, length).asDoubleStream().toArray();
    double[] ys = random.doubles(length).toArray();
    int peak = random.nextInt(length);
    int dip = (peak + 1 + random.nextInt(length - 1)) % length;
    ys[peak] = 7;
    ys[dip] = -7;
    TraceBuffer buffer = new TraceBuffer(room);
    for (int i = 0; i < length; i++) {
      buffer.add(xs[i], ys[i]);
    }

    for (Trace trace : List.of(buffer.trace(), new Trace(xs, ys).thinned(room))) {
      assertThat(trace.size()).isLessThanOrEqualTo(room);
      int[] kept = IntStream.range(0, trace.size()).map(i -> (int) trace.x(i)).toArray();
      assertThat(kept).isSorted().contains(peak, dip).doesNotHaveDuplicates();
      for (int i = 0; i < kept.length; i++) {
        assertThat(trace.y(i)).isEqualTo(ys[kept[i]]);
      }
    }
  }

  @Test
  void aConstantSignalSpansTheWholeRun() {
    TraceBuffer buffer = new TraceBuffer(8);
    for (int i = 0; i <= 1000; i++) {
      buffer.add(i, 5);
    }
    Trace trace = buffer.trace();

    assertThat(trace.x(0)).isZero();
    assertThat(trace.x(trace.size() - 1)).isEqualTo(1000);
  }
}
