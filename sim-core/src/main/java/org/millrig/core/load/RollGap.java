package org.millrig.core.load;

import org.millrig.core.part.Assembly;
import org.millrig.core.part.Timeline;
import org.millrig.core.part.Torques;
import org.millrig.core.signal.PartSignals;
import org.millrig.core.signal.Quantity;
import org.millrig.core.signal.Signal;

/**
 * What every load shares: how its torque reaches the masses, the count of bites, and their signals.
 */
final class RollGap {
  private final int[] masses;
  private final double[] fractions;
  private final boolean active;
  private final Timeline timeline;
  private final int torqueSignal;
  private final int demandSignal;
  private final int passSignal;
  private final int inBiteSignal;
  private final int biteTimeSignal;
  private final int exitTimeSignal;
  private final int enableSignal;
  private final int cobbleFault;
  private boolean enabled;
  private double cobble;
  private boolean inBite;
  private long passes;
  private double biteTime;
  private double exitTime;

  RollGap(LoadSpec spec, Assembly assembly, boolean active) {
    this.active = active;
    masses =
        spec.shares().stream().mapToInt(share -> assembly.resistedMass(share.mass())).toArray();
    fractions = spec.shares().stream().mapToDouble(LoadSpec.Share::fraction).toArray();
    timeline = assembly.timeline();
    PartSignals signals = assembly.signals(spec.name());
    double peak = spec.peakTorque();
    double least = active ? -peak : 0;
    torqueSignal =
        signals.output(
            "torque",
            Quantity.TORQUE,
            least,
            peak,
            "Torque against forward motion; at standstill, what it takes to hold");
    demandSignal =
        signals.output(
            "demand", Quantity.TORQUE, least, peak, "Torque that the load needs to be turned");
    passSignal = signals.counter("pass", Signal.Role.OUTPUT, "Bites since the start");
    inBiteSignal = signals.flag("in_bite", "Metal is in the rolls");
    biteTimeSignal = signals.output("bite_time", Quantity.TIME, "When the latest bite began");
    exitTimeSignal = signals.output("exit_time", Quantity.TIME, "When the latest pass ended");
    enableSignal = signals.coil("enable", true, "False holds back the next bite");
    cobbleFault =
        signals.fault(
            "cobble",
            Quantity.TORQUE,
            Double.POSITIVE_INFINITY,
            "Adds this torque, and holds the slab in the bite");
  }

  void start(double[] values) {
    inBite = false;
    passes = 0;
    biteTime = 0;
    exitTime = 0;
    readInputs(values);
  }

  void readInputs(double[] values) {
    enabled = values[enableSignal] != 0;
    cobble = values[cobbleFault];
  }

  int firstMass() {
    return masses[0];
  }

  boolean enabled() {
    return enabled;
  }

  boolean cobbled() {
    return cobble > 0;
  }

  boolean inBite() {
    return inBite;
  }

  void bite() {
    inBite = true;
    passes++;
    biteTime = timeline.now();
  }

  void exit() {
    inBite = false;
    exitTime = timeline.now();
  }

  void exert(double demand, Torques torques) {
    double resisting = resisting(demand);
    for (int i = 0; i < masses.length; i++) {
      torques.resist(masses[i], fractions[i] * resisting);
      if (active) {
        torques.drive(masses[i], -fractions[i] * demand);
      }
    }
  }

  private double resisting(double demand) {
    return active || demand < 0 ? cobble : cobble + demand;
  }

  void publish(double demand, double[] values, Torques torques) {
    double grip = 0;
    for (int i = 0; i < masses.length; i++) {
      grip += fractions[i] * torques.grip(masses[i]);
    }
    double driving = active ? demand : 0;
    values[torqueSignal] = driving + grip * resisting(demand);
    values[demandSignal] = driving + resisting(demand);
    values[passSignal] = (double) passes;
    values[inBiteSignal] = inBite ? 1 : 0;
    values[biteTimeSignal] = biteTime;
    values[exitTimeSignal] = exitTime;
  }
}
