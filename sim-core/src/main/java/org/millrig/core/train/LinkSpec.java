package org.millrig.core.train;

import java.util.Optional;
import org.millrig.core.strength.SnCurve;
import org.millrig.core.strength.SpindleJoint;

/**
 * A massless shaft, coupling, spindle or gear. Twist = angle of {@code from} ÷ ratio − angle of
 * {@code to}; everything refers to the {@code to} side, which positive torque drives forward.
 *
 * @param damping N·m·s/rad
 * @param backlash rad: the whole free play, centred on zero twist
 * @param ratio speed of {@code from} ÷ speed of {@code to}, above 0
 * @param shearTorque N·m at which its shear pin breaks; infinite without one
 * @param joint the slipper joint whose stresses are to be shown
 * @param fatigue the S-N curve by which damage is to be counted
 */
public record LinkSpec(
    String name,
    String from,
    String to,
    SpringCurve spring,
    double damping,
    double backlash,
    double ratio,
    double shearTorque,
    Optional<SpindleJoint> joint,
    Optional<SnCurve> fatigue) {

  public LinkSpec(
      String name,
      String from,
      String to,
      SpringCurve spring,
      double damping,
      double backlash,
      double ratio) {
    this(
        name,
        from,
        to,
        spring,
        damping,
        backlash,
        ratio,
        Double.POSITIVE_INFINITY,
        Optional.empty(),
        Optional.empty());
  }
}
