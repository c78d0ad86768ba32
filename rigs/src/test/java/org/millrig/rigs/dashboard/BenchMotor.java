package org.millrig.rigs.dashboard;

import java.nio.file.Path;
import org.hipparchus.complex.Complex;

/** The bench rig, and its motor's T circuit worked by complex impedances. */
final class BenchMotor {
  static final Path RIG = Path.of("src/test/resources/dashboard/bench.yaml").toAbsolutePath();
  static final double TONNE_METRE = 9_806.65;
  private static final double SYNCHRONOUS = 2 * Math.PI * 25 / 28;

  private BenchMotor() {}

  /** In N·m, at a speed in rad/s. */
  static double torque(double speed, double ohms) {
    double load = (0.48 + 16 * ohms) / (1 - speed / SYNCHRONOUS);
    Complex rotor = new Complex(load, 1.65);
    Complex magnetising = new Complex(0, 45);
    Complex toRotor = magnetising.divide(magnetising.add(rotor));
    Complex impedance = new Complex(0.4, 1.65).add(rotor.multiply(toRotor));
    double amperes = 6_600 / Math.sqrt(3) * toRotor.divide(impedance).norm();
    return 3 * amperes * amperes * load / SYNCHRONOUS;
  }
}
