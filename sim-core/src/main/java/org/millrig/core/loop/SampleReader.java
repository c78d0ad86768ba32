package org.millrig.core.loop;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SampleListener;
import org.millrig.core.signal.SignalTable;

/** Carries samples from the ring to one listener. */
final class SampleReader extends RingReader {
  private static final long SHORTEST_NAP_NANOS = 100_000;
  private static final int NAPS_PER_LAP = 16;
  // Handing slots back in batches keeps the writer's cache line still.
  private static final int RELEASE_MASK = 63;

  private final SampleRing ring;
  private final SampleListener listener;
  private final boolean gated;
  private final long longestNapNanos;
  private final AtomicLong dropped;
  private final Sequence done = new Sequence();
  private final Sample copy;
  private boolean holdsFirst;

  SampleReader(
      String name,
      SampleRing ring,
      SignalTable signals,
      long stepNanos,
      boolean gated,
      SampleListener listener,
      AtomicLong dropped,
      Consumer<Throwable> onFailure) {
    super(name, onFailure);
    longestNapNanos = gated ? 0 : ring.buffer().getBufferSize() / NAPS_PER_LAP * stepNanos;
    this.ring = ring;
    this.listener = listener;
    this.gated = gated;
    this.dropped = dropped;
    copy = new Sample(signals);
    if (gated) {
      ring.buffer().addGatingSequences(done);
      // The gate guards only the slots after the latest, so that one is taken as a copy.
      holdsFirst = ring.copy(done.get(), copy);
    } else {
      done.set(ring.buffer().getCursor() - 1);
    }
  }

  @Override
  boolean drain() {
    long first = done.get() + 1;
    long last = ring.buffer().getCursor();
    if (gated) {
      deliverInPlace(first, last);
    } else {
      deliverCopies(first, last);
    }
    listener.onIdle();
    // A short batch means that the writer is the slower one: polling it at once would slow it more.
    return last - first > RELEASE_MASK;
  }

  private void deliverInPlace(long first, long last) {
    if (holdsFirst) {
      holdsFirst = false;
      listener.onSample(copy);
    }
    RingBuffer<Sample> slots = ring.buffer();
    for (long sequence = first; sequence <= last; sequence++) {
      listener.onSample(slots.get(sequence));
      if ((sequence & RELEASE_MASK) == 0) {
        done.set(sequence);
      }
    }
    done.set(last);
  }

  private void deliverCopies(long first, long last) {
    long sequence = first;
    while (sequence <= last) {
      if (ring.copy(sequence, copy)) {
        listener.onSample(copy);
        sequence++;
      } else {
        // Resume half a ring back: the oldest slot would be lapped again at once.
        long resume = ring.buffer().getCursor() - ring.buffer().getBufferSize() / 2;
        dropped.addAndGet(resume - sequence);
        listener.onDropped(resume - sequence);
        sequence = resume;
      }
      done.set(sequence - 1);
    }
  }

  @Override
  long napNanos() {
    return Math.max(SHORTEST_NAP_NANOS, Math.min(longestNapNanos, listener.napNanos()));
  }

  @Override
  long progress() {
    return done.get();
  }

  @Override
  void detach() {
    ring.buffer().removeGatingSequence(done);
  }
}
