package org.millrig.rigs.scenario;

import java.util.List;
import java.util.Optional;

/** A controller under test that talks to the rig over a socket. */
interface RunningController extends AutoCloseable {
  /** For a PLC that is not ours to start or stop, and for no controller at all. */
  RunningController UNMANAGED = new RunningController() {};

  /** How it has died, if it has. */
  default Optional<String> death() {
    return Optional.empty();
  }

  /** The last lines that it printed. */
  default List<String> output() {
    return List.of();
  }

  @Override
  default void close() {}
}
