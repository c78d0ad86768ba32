package org.millrig.core.loop;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.command.CommandListener;
import org.millrig.core.command.TimedCommand;
import org.millrig.core.signal.Signal;

/**
 * Applied commands, stamped with their step, from the step thread to listeners that must lose none.
 * Its readers are gated, and the step thread asks for room first: when there is none, commands stay
 * in the command ring and the mill steps on.
 */
final class Journal {
  private static final int SPARE_SLOTS = 32_768;

  /** Either a command, or a new count for {@code sim.overruns}, which must not allocate one. */
  private static final class Entry {
    private long step;
    private @Nullable Command command;
    private long overruns;
  }

  private final RingBuffer<Entry> ring;
  private final Signal overrunsSignal;
  private final int reserved;
  private final Sequence completeBefore = new Sequence(0);
  private long forgotten = -1;

  /** Keeps {@code reserved} slots for scheduled commands, which cannot be put off. */
  Journal(int reserved, Signal overrunsSignal) {
    this.reserved = reserved;
    this.overrunsSignal = overrunsSignal;
    int slots = Integer.highestOneBit(reserved + SPARE_SLOTS) * 2;
    ring = RingBuffer.createSingleProducer(Entry::new, slots, new BusySpinWaitStrategy());
  }

  boolean hasRoom() {
    return ring.hasAvailableCapacity(reserved + 1);
  }

  void add(long step, Command command) {
    write(step, command, 0);
  }

  void addOverruns(long step, long overruns) {
    write(step, null, overruns);
  }

  /** No further command will act on a step before this one. */
  void completeBefore(long step) {
    completeBefore.set(step);
    if (forgotten < ring.getCursor()) {
      forgetDelivered();
    }
  }

  // A ring full of a PLC's block writes would hold more than the heap.
  private void forgetDelivered() {
    long delivered = ring.getMinimumGatingSequence();
    // Slots older than one lap have been written again.
    forgotten = Math.max(forgotten, ring.getCursor() - ring.getBufferSize());
    while (forgotten < delivered) {
      ring.get(++forgotten).command = null;
    }
  }

  private void write(long step, @Nullable Command command, long overruns) {
    long sequence = ring.next();
    Entry entry = ring.get(sequence);
    entry.step = step;
    entry.command = command;
    entry.overruns = overruns;
    ring.publish(sequence);
  }

  RingReader reader(String name, CommandListener listener, Consumer<Throwable> onFailure) {
    Sequence done = new Sequence();
    ring.addGatingSequences(done);
    return new RingReader(name, onFailure) {
      @Override
      boolean drain() {
        long complete = completeBefore.get();
        long first = done.get() + 1;
        long last = ring.getCursor();
        for (long sequence = first; sequence <= last; sequence++) {
          listener.onApplied(toCommand(ring.get(sequence)));
          done.set(sequence);
        }
        listener.onCaughtUp(complete);
        return last - first > SPARE_SLOTS / 16;
      }

      @Override
      long napNanos() {
        return listener.napNanos();
      }

      @Override
      long progress() {
        return done.get();
      }

      @Override
      void detach() {
        ring.removeGatingSequence(done);
      }
    };
  }

  private TimedCommand toCommand(Entry entry) {
    Command command = entry.command;
    if (command == null) {
      command = new Command("loop", List.of(Change.set(overrunsSignal, (double) entry.overruns)));
    }
    return new TimedCommand(entry.step, command);
  }
}
