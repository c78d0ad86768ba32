package org.millrig.rigs.study;

import java.util.OptionalDouble;
import org.millrig.config.unit.UnitException;
import org.millrig.config.unit.Units;

/**
 * One value of a {@link Variation}.
 *
 * @param label what tables and plots call it
 * @param text as it would stand in the rig file
 * @param si empty if it is not a number
 */
record Level(String label, String text, OptionalDouble si) {
  static Level of(String text) {
    return of(text, text);
  }

  static Level of(String label, String text) {
    try {
      return new Level(label, text, OptionalDouble.of(Units.parse(text, Units.quantityOf(text))));
    } catch (UnitException notANumber) {
      // The rig's reader judges it, and knows what the key takes.
      return new Level(label, text, OptionalDouble.empty());
    }
  }
}
