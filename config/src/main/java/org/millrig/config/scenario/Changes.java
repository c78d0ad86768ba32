package org.millrig.config.scenario;

import java.util.Optional;
import org.millrig.config.unit.UnitException;
import org.millrig.config.unit.Units;
import org.millrig.config.yaml.SignalNames;
import org.millrig.core.command.Action;
import org.millrig.core.command.Change;
import org.millrig.core.signal.Signal;
import org.millrig.core.signal.SignalTable;

/**
 * Changes from a user's text, for scenarios, options and the dashboard. Every method throws {@link
 * UnitException} if the text is wrong.
 */
public final class Changes {
  private Changes() {}

  /** Writes an input or a fault. */
  public static Change set(String signal, String value, SignalTable signals) {
    Signal target = signal(signal, signals);
    if (target.role() == Signal.Role.OUTPUT || target.role() == Signal.Role.STATUS) {
      throw new UnitException(
          target.name()
              + " is an output and cannot be set; force it to change what a controller reads");
    }
    return checked(Action.SET, target, value(value, target));
  }

  public static Change force(String signal, String value, SignalTable signals) {
    Signal target = signal(signal, signals);
    return checked(Action.FORCE, target, value(value, target));
  }

  public static Change release(String signal, SignalTable signals) {
    return checked(Action.RELEASE, signal(signal, signals), 0);
  }

  static Signal signal(String name, SignalTable signals) {
    return signals
        .find(name.strip())
        .orElseThrow(() -> new UnitException(SignalNames.unknown(name.strip(), signals)));
  }

  static double value(String text, Signal signal) {
    try {
      return Units.value(text.strip(), signal);
    } catch (UnitException e) {
      throw new UnitException(signal.name() + ": " + e.getMessage());
    }
  }

  static Change checked(Action action, Signal signal, double value) {
    Optional<String> objection = Change.objection(action, signal, value);
    if (objection.isPresent()) {
      throw new UnitException(objection.get());
    }
    return new Change(action, signal, value);
  }
}
