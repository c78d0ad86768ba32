package org.millrig.core.analysis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What happened from a bite to its exit, in SI. Peaks are magnitudes.
 *
 * @param speedDrop from the speed at the bite to the lowest
 * @param flywheelEnergy the whole line's kinetic energy at the bite less that at the exit
 * @param motors in the rig's order, as are the {@code links}
 */
public record PassFigures(
    double speedDrop, double flywheelEnergy, List<Motor> motors, List<Link> links) {
  /** One motor's part. Currents are the stator's or the armature's, if it has such a signal. */
  public record Motor(
      String name,
      double peakTorque,
      double rmsTorque,
      OptionalDouble peakCurrent,
      OptionalDouble rmsCurrent,
      OptionalDouble resistorEnergy) {
    Motor worst(Motor other) {
      return new Motor(
          name,
          Math.max(peakTorque, other.peakTorque),
          Math.max(rmsTorque, other.rmsTorque),
          larger(peakCurrent, other.peakCurrent),
          larger(rmsCurrent, other.rmsCurrent),
          larger(resistorEnergy, other.resistorEnergy));
    }
  }

  /**
   * One link's part.
   *
   * @param steadyTorque what it would carry at constant speed: its share of this pass, and of the
   *     other loads at the time of its peak; empty off the load's path
   * @param taf the torque amplification factor: peak ÷ steady torque
   */
  public record Link(
      String name, double peakTorque, OptionalDouble steadyTorque, OptionalDouble taf) {
    Link worst(Link other) {
      return new Link(
          name,
          Math.max(peakTorque, other.peakTorque),
          larger(steadyTorque, other.steadyTorque),
          larger(taf, other.taf));
    }
  }

  /** The larger of each figure, taken one by one. */
  public PassFigures worst(PassFigures other) {
    return new PassFigures(
        Math.max(speedDrop, other.speedDrop),
        Math.max(flywheelEnergy, other.flywheelEnergy),
        IntStream.range(0, motors.size())
            .mapToObj(i -> motors.get(i).worst(other.motors.get(i)))
            .toList(),
        IntStream.range(0, links.size())
            .mapToObj(i -> links.get(i).worst(other.links.get(i)))
            .toList());
  }

  private static OptionalDouble larger(OptionalDouble one, OptionalDouble other) {
    return one.isEmpty() || (other.isPresent() && other.getAsDouble() > one.getAsDouble())
        ? other
        : one;
  }
}
