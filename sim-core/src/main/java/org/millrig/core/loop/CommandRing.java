package org.millrig.core.loop;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.MultiProducerSequencer;
import com.lmax.disruptor.Sequence;
import org.jspecify.annotations.Nullable;
import org.millrig.core.command.Command;

/** Commands from any number of threads to the step thread. */
final class CommandRing {
  private static final int SLOTS = 16_384;

  private final MultiProducerSequencer sequencer =
      new MultiProducerSequencer(SLOTS, new BusySpinWaitStrategy());
  private final @Nullable Command[] slots = new Command[SLOTS];
  private final Sequence taken = new Sequence();

  CommandRing() {
    sequencer.addGatingSequences(taken);
  }

  /** Returns the command's ticket, or {@link RigPort#REFUSED} when the ring is full. */
  long offer(Command command) {
    try {
      long ticket = sequencer.tryNext();
      slots[(int) (ticket % SLOTS)] = command;
      sequencer.publish(ticket);
      return ticket;
    } catch (InsufficientCapacityException e) {
      return RigPort.REFUSED;
    }
  }

  /** The next command, or null at once if there is none. For the step thread. */
  @Nullable Command poll() {
    long ticket = taken.get() + 1;
    if (!sequencer.isAvailable(ticket)) {
      return null;
    }
    int slot = (int) (ticket % SLOTS);
    Command command = slots[slot];
    slots[slot] = null;
    taken.set(ticket);
    return command;
  }

  long lastTaken() {
    return taken.get();
  }
}
