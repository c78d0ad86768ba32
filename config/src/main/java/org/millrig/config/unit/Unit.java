package org.millrig.config.unit;

/**
 * A multiple of a product of base units. Angle is a base of its own, so that a torque cannot pass
 * for a stiffness, nor a frequency for a speed.
 */
record Unit(double factor, Dimension dimension) {
  static final Unit ONE = new Unit(1, new Dimension(0, 0, 0, 0, 0, 0));

  /** The power of each base unit. */
  record Dimension(int mass, int length, int time, int angle, int current, int temperature) {
    Dimension plus(Dimension other, int times) {
      return new Dimension(
          mass + times * other.mass,
          length + times * other.length,
          time + times * other.time,
          angle + times * other.angle,
          current + times * other.current,
          temperature + times * other.temperature);
    }
  }

  Unit times(double multiple) {
    return new Unit(factor * multiple, dimension);
  }

  Unit times(Unit other) {
    return times(other, 1);
  }

  /** This × other ^ power. */
  Unit times(Unit other, int power) {
    double multiple = StrictMath.pow(other.factor, Math.abs(power));
    return new Unit(
        power < 0 ? factor / multiple : factor * multiple, dimension.plus(other.dimension, power));
  }

  Unit per(Unit other) {
    return times(other, -1);
  }

  boolean isLike(Unit other) {
    return dimension.equals(other.dimension);
  }
}
