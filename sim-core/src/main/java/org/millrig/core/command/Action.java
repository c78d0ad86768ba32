package org.millrig.core.command;

/** What a {@link Change} does to its signal. */
public enum Action {
  /** Writes an input, a fault or a status. */
  SET,
  /** Holds an input at the value whatever is written, or an output's reading whatever is true. */
  FORCE,
  /** Ends a force. An input goes back to the value last written. */
  RELEASE,
  /** Freezes an output's reading. */
  STICK,
  /** Makes an output's reading run away from the truth, by the value each second. */
  DRIFT,
  /** Makes an output read as the value: a broken wire. */
  BREAK,
  /** Ends a stuck, drifting or broken reading. */
  MEND
}
