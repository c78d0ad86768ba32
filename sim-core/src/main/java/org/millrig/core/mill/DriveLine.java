package org.millrig.core.mill;

import java.util.ArrayList;
import java.util.List;
import org.millrig.core.load.LoadSpec;
import org.millrig.core.motor.MotorSpec;
import org.millrig.core.part.Assembly;
import org.millrig.core.part.Guard;
import org.millrig.core.part.Part;
import org.millrig.core.part.Timeline;
import org.millrig.core.part.Torques;
import org.millrig.core.signal.PartSignals;
import org.millrig.core.signal.SignalTable;
import org.millrig.core.train.DriveTrain;
import org.millrig.core.train.MassSpec;
import org.millrig.core.train.Rating;
import org.millrig.core.train.Tree;

/** A mill's parts, put together from its spec: the equations that the solver steps. */
final class DriveLine implements Assembly {
  // Rough bounds for the signals' ranges: a little overspeed, and a bite's amplification.
  private static final double SPEED_MARGIN = 1.1;
  private static final double TORQUE_MARGIN = 3;

  final MillSpec spec;
  final Tree tree;
  final Rating rating;
  final DriveTrain train;

  /** The motors, then the loads. */
  final Part[] parts;

  private final SignalTable.Builder signals;
  private final Timeline timeline;
  private final List<String> partNames = new ArrayList<>();
  private final List<String> stateOwners = new ArrayList<>();
  private final List<Guard> guards = new ArrayList<>();

  DriveLine(MillSpec spec, SignalTable.Builder signals) {
    this.spec = spec;
    this.signals = signals;
    tree = new Tree(spec.masses(), spec.links());
    timeline = new Timeline(spec.stepSeconds());
    rating = rate(spec, tree);
    train = new DriveTrain(spec.masses(), spec.links(), tree, rating, signals);
    stateOwners.addAll(spec.masses().stream().map(MassSpec::name).toList());
    stateOwners.addAll(List.copyOf(stateOwners));
    List<Part> made = new ArrayList<>();
    for (MotorSpec motor : spec.motors()) {
      made.add(motor.create(this));
      partNames.add(motor.name());
    }
    for (LoadSpec load : spec.loads()) {
      made.add(load.create(this));
      partNames.add(load.name());
    }
    parts = made.toArray(Part[]::new);
    guards.addAll(train.guards());
  }

  private static Rating rate(MillSpec spec, Tree tree) {
    double speed = Math.abs(spec.start().speed().orElse(0));
    boolean reversible = spec.start().speed().orElse(0) < 0;
    double driving = 0;
    for (MotorSpec motor : spec.motors()) {
      double ratio = tree.speedRatio(tree.index(motor.mass()));
      speed = Math.max(speed, motor.topSpeed() / ratio);
      driving += motor.peakTorque() * ratio;
      reversible |= motor instanceof MotorSpec.Dc;
    }
    double resisting = 0;
    for (LoadSpec load : spec.loads()) {
      for (LoadSpec.Share share : load.shares()) {
        resisting +=
            load.peakTorque() * share.fraction() * tree.speedRatio(tree.index(share.mass()));
      }
    }
    double torque = Math.max(driving, resisting);
    return new Rating(
        speed > 0 ? SPEED_MARGIN * speed : Double.POSITIVE_INFINITY,
        torque > 0 ? TORQUE_MARGIN * torque : Double.POSITIVE_INFINITY,
        reversible);
  }

  void rates(double[] y, double[] dy) {
    Torques torques = train.torques();
    for (Part part : parts) {
      part.rates(y, dy, torques);
    }
    train.rates(y, dy);
  }

  /** Puts everything in its start state, with the first mass at this speed and every twist 0. */
  void start(double[] y, double[] values, double speed) {
    train.start(y, speed);
    train.readInputs(values);
    for (Part part : parts) {
      part.start(y, values);
    }
  }

  int stateCount() {
    return stateOwners.size();
  }

  String stateOwner(int state) {
    return stateOwners.get(state);
  }

  String partName(int part) {
    return partNames.get(part);
  }

  Guard[] guards() {
    return guards.toArray(Guard[]::new);
  }

  @Override
  public PartSignals signals(String part) {
    return signals.part(part);
  }

  @Override
  public int mass(String name) {
    return tree.index(name);
  }

  @Override
  public int resistedMass(String name) {
    train.markResisted(mass(name));
    return mass(name);
  }

  @Override
  public double inertia(int mass) {
    return spec.masses().get(mass).inertia();
  }

  @Override
  public double startSpeed(int mass) {
    return spec.start().speed().orElse(0) * tree.speedRatio(mass);
  }

  @Override
  public int state(String part) {
    stateOwners.add(part);
    return stateOwners.size() - 1;
  }

  @Override
  public Timeline timeline() {
    return timeline;
  }

  @Override
  public void watch(Guard guard) {
    guards.add(guard);
  }
}
