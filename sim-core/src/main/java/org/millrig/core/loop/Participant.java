package org.millrig.core.loop;

import java.util.function.Consumer;
import org.millrig.core.command.Command;
import org.millrig.core.signal.Sample;

/**
 * Acts between steps on the step thread itself, so that what it does repeats exactly: a scenario or
 * a controller in virtual time or lockstep. Real time admits none.
 */
@FunctionalInterface
public interface Participant {
  /**
   * Sees every sample, the first and the last included.
   *
   * @param commands applies a command at once, for the next step, and journals it
   * @return false to end the run
   */
  boolean onSample(Sample sample, Consumer<Command> commands);
}
