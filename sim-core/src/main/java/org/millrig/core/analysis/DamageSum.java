package org.millrig.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.millrig.core.strength.SnCurve;
import org.millrig.core.strength.SpindleJoint;
import org.millrig.core.train.LinkSpec;

/** Adds up one link's torque cycles by Miner's rule, in equal bands that widen to hold them all. */
final class DamageSum implements Rainflow.Counter {
  private static final int BANDS = 32;

  private final LinkSpec link;
  private final SnCurve curve;
  // Stress is signed like the torque, so that a reversal counts with its whole range.
  private final double amplitudePerRange;
  private final double[] cyclesIn = new double[BANDS];
  private final double[] damageIn = new double[BANDS];
  // N·m. Doubling leads to 1 kN·m.
  private double bandWidth = 1000.0 / (1 << 20);
  private double damagingCycles;
  private double largestRange;

  DamageSum(LinkSpec link) {
    this.link = link;
    curve = link.fatigue().orElseThrow();
    amplitudePerRange = (curve.basis() == SnCurve.Basis.TORQUE ? 1 : stressPerTorque(link)) / 2;
  }

  private static double stressPerTorque(LinkSpec link) {
    SpindleJoint joint =
        link.joint()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        link.name() + " needs a joint for an S-N curve in stress"));
    return Math.max(joint.yokeStress(1), joint.couplingStress(1).orElse(0.0));
  }

  @Override
  public void count(double range, double cycles) {
    while (range > bandWidth * BANDS) {
      mergePairs(cyclesIn);
      mergePairs(damageIn);
      bandWidth *= 2;
    }
    int band = Math.max(0, (int) Math.ceil(range / bandWidth) - 1);
    double damage = cycles * curve.damage(range * amplitudePerRange);
    cyclesIn[band] += cycles;
    damageIn[band] += damage;
    damagingCycles += damage > 0 ? cycles : 0;
    largestRange = Math.max(largestRange, range);
  }

  /** The sum so far, with what the count still holds open. */
  Fatigue withResidue(Rainflow rainflow) {
    DamageSum whole = new DamageSum(link);
    System.arraycopy(cyclesIn, 0, whole.cyclesIn, 0, BANDS);
    System.arraycopy(damageIn, 0, whole.damageIn, 0, BANDS);
    whole.bandWidth = bandWidth;
    whole.damagingCycles = damagingCycles;
    whole.largestRange = largestRange;
    rainflow.countResidue(whole);
    return whole.fatigue();
  }

  private Fatigue fatigue() {
    List<Fatigue.Band> spectrum =
        IntStream.range(0, BANDS)
            .filter(i -> cyclesIn[i] > 0)
            .mapToObj(
                i -> new Fatigue.Band(i * bandWidth, (i + 1) * bandWidth, cyclesIn[i], damageIn[i]))
            .toList();
    return new Fatigue(
        link.name(),
        curve.basis(),
        Arrays.stream(damageIn).sum(),
        damagingCycles,
        largestRange,
        spectrum);
  }

  private static void mergePairs(double[] bands) {
    for (int i = 0; i < BANDS; i++) {
      bands[i] = i < BANDS / 2 ? bands[2 * i] + bands[2 * i + 1] : 0;
    }
  }
}
