package org.millrig.core.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.millrig.core.load.LoadSpec;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.motor.MotorSpec;
import org.millrig.core.train.LinkSpec;

/** Speeds and static torques through the line's tree of links. */
final class Gearing {
  private final MillSpec mill;
  private final Map<String, Double> speeds;

  Gearing(MillSpec mill) {
    this.mill = mill;
    speeds = reach(mill.masses().get(0).name(), mill.links());
  }

  /** The mass's speed ÷ the first mass's. */
  double speedRatio(String mass) {
    return Objects.requireNonNull(speeds.get(mass), mass);
  }

  /** The masses that drive the line: those with a motor, or else the first. */
  List<String> drivingMasses() {
    return mill.motors().isEmpty()
        ? List.of(mill.masses().get(0).name())
        : mill.motors().stream().map(MotorSpec::mass).toList();
  }

  /**
   * The link's torque for each N·m of the load at constant speed. It is 0 off the path from motors
   * to load, and between two motors, where it depends on how they share.
   */
  double staticShare(LinkSpec link, LoadSpec load) {
    List<LinkSpec> others = mill.links().stream().filter(other -> !other.equals(link)).toList();
    Set<String> motorSide = reach(drivingMasses().get(0), others).keySet();
    if (!motorSide.containsAll(drivingMasses())) {
      return 0;
    }
    return load.shares().stream()
        .filter(share -> !motorSide.contains(share.mass()))
        .mapToDouble(share -> share.fraction() * speedRatio(share.mass()) / speedRatio(link.to()))
        .sum();
  }

  /** The masses that these links join to one, each with its speed ÷ that one's. */
  private static Map<String, Double> reach(String start, List<LinkSpec> links) {
    Map<String, Double> found = new HashMap<>(Map.of(start, 1.0));
    int before;
    do {
      before = found.size();
      for (LinkSpec link : links) {
        Double from = found.get(link.from());
        Double to = found.get(link.to());
        if (from != null) {
          found.putIfAbsent(link.to(), from / link.ratio());
        } else if (to != null) {
          found.put(link.from(), to * link.ratio());
        }
      }
    } while (found.size() > before);
    return found;
  }
}
