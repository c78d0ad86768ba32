package org.millrig.rigs.study;

import java.util.OptionalDouble;
import org.millrig.config.unit.UnitException;
import org.millrig.config.unit.Units;

/**
 * One value of a {@link Variation}.
 *
 * @param text as it would stand in the rig file
 * @param si empty if it is not a number
 */
record Level(String text, OptionalDouble si) {
  static Level of(String text) {
    try {
      return new Level(text, OptionalDouble.of(Units.parse(text, Units.quantityOf(text))));
    } catch (UnitException notANumber) {
      // The rig's reader judges it, and knows what the key takes.
      return new Level(text, OptionalDouble.empty());
    }
  }
}
