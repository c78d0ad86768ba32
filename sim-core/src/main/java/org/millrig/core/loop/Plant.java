package org.millrig.core.loop;

import java.util.List;
import org.millrig.core.command.Action;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SignalTable;

/** What the loop steps. The same changes before the same steps give the same bits. */
public interface Plant {
  SignalTable signals();

  /** The simulated length of one step. */
  long stepNanos();

  /** The plant's own sample: the start state, then the state after each step. */
  Sample sample();

  /** Takes effect on the next step. Allocates nothing. */
  void apply(Action action, int signal, double value);

  /** Allocates nothing, unless it fails. */
  void step();

  /** Shows the inputs written since the last step in the sample, without stepping. */
  void showInputs();

  default void apply(Command command) {
    List<Change> changes = command.changes();
    for (int i = 0; i < changes.size(); i++) {
      Change change = changes.get(i);
      apply(change.action(), change.signal().index(), change.value());
    }
  }
}
