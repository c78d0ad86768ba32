package org.millrig.core.analysis;

import java.util.List;
import java.util.OptionalDouble;
import org.millrig.core.load.LoadSpec;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.motor.MotorSpec;
import org.millrig.core.train.LinkSpec;
import org.millrig.core.train.MassSpec;
import org.millrig.core.train.SpringCurve;

/** Drive lines for tests. */
final class Lines {
  static final double RPM = Math.PI / 30;
  static final double LB_FT2 = 0.45359237 * 0.3048 * 0.3048;

  private Lines() {}

  static LinkSpec link(String name, String from, String to, double stiffness, double ratio) {
    return new LinkSpec(name, from, to, SpringCurve.linear(stiffness), 0, 0, ratio);
  }

  static MillSpec mill(
      List<MassSpec> masses,
      List<LinkSpec> links,
      List<MotorSpec> motors,
      List<LoadSpec> loads,
      double speed) {
    return new MillSpec(1_000_000, masses, links, motors, loads, MillSpec.Start.at(speed), 0);
  }

  static MillSpec free(List<MassSpec> masses, LinkSpec... links) {
    return mill(masses, List.of(links), List.of(), List.of(), 0);
  }

  /** A repeating schedule by the clock, on one mass. */
  static LoadSpec.Passes schedule(String mass, double firstBite, LoadSpec.Pass... passes) {
    return new LoadSpec.Passes(
        "rolling",
        List.of(new LoadSpec.Share(mass, 1)),
        List.of(passes),
        firstBite,
        true,
        0,
        0,
        OptionalDouble.empty());
  }
}
