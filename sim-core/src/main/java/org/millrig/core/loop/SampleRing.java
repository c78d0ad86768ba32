package org.millrig.core.loop;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import java.lang.invoke.VarHandle;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SignalTable;

/**
 * Samples from the step thread to any number of readers.
 *
 * <p>The Disruptor's gating would let one stuck reader stop the mill, so real-time readers are not
 * gated: they copy a slot, and then check that the writer has not lapped them.
 */
final class SampleRing {
  private final RingBuffer<Sample> ring;

  SampleRing(SignalTable signals, int slots) {
    // Readers poll. This strategy is chosen because it signals nobody: the default one takes a
    // lock.
    ring =
        RingBuffer.createSingleProducer(
            () -> new Sample(signals), slots, new BusySpinWaitStrategy());
  }

  /** Waits only if a gated reader is a whole ring behind. */
  void publish(Sample sample) {
    long sequence = ring.next();
    // A reader that sees this slot change must also see the cursor that condemns its copy.
    VarHandle.storeStoreFence();
    ring.get(sequence).copyFrom(sample);
    ring.publish(sequence);
  }

  /** Copies a published sample; false if it was overwritten before the copy was whole. */
  boolean copy(long sequence, Sample into) {
    into.copyFrom(ring.get(sequence));
    VarHandle.loadLoadFence();
    // The slot after the cursor may be half written.
    return ring.getCursor() + 1 - sequence < ring.getBufferSize();
  }

  void copyLatest(Sample into) {
    while (!copy(ring.getCursor(), into)) {
      Thread.onSpinWait();
    }
  }

  RingBuffer<Sample> buffer() {
    return ring;
  }
}
