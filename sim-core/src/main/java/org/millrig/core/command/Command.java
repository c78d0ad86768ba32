package org.millrig.core.command;

import java.util.List;

/**
 * Changes that are applied together, in order, before one step.
 *
 * @param writer who asked, such as {@code modbus 127.0.0.1:50412}; never a secret
 * @param decodedNanos when an adapter had decoded it, on {@link System#nanoTime}'s scale
 */
public record Command(String writer, List<Change> changes, long decodedNanos) {
  public Command {
    changes = List.copyOf(changes);
  }

  /** A command decoded just now. */
  public Command(String writer, List<Change> changes) {
    this(writer, changes, System.nanoTime());
  }
}
