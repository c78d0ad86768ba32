package org.millrig.config.rig;

import org.millrig.config.unit.Units;
import org.millrig.config.yaml.Node;
import org.millrig.core.signal.Quantity;
import org.millrig.core.train.MassSpec;

/** Reads one entry of {@code masses}. */
final class MassReader {
  private MassReader() {}

  static MassSpec read(Node mass) {
    double inertia =
        mass.exactlyOne("inertia", "gd2", "wk2").map(MassReader::inertia).orElse(Double.NaN);
    Node friction = mass.get("friction");
    return new MassSpec(
        mass.key(),
        inertia,
        new MassSpec.Friction(
            friction.get("constant").nonNegative(Quantity.TORQUE, 0),
            friction.get("viscous").nonNegative(Quantity.DAMPING, 0),
            friction.get("quadratic").nonNegative(Quantity.QUADRATIC_DRAG, 0)));
  }

  /** WK² takes the radius of gyration, and GD² its diameter. */
  private static double inertia(Node given) {
    if (given.key().equals("inertia")) {
      return given.positive(Quantity.INERTIA);
    }
    double effect = given.parsed(Units::flywheelEffect).orElse(Double.NaN);
    if (effect <= 0) {
      return given.refuse("must be above 0");
    }
    return given.key().equals("gd2") ? effect / 4 : effect;
  }
}
