package org.millrig.config.rig;

import java.util.Optional;
import org.millrig.config.unit.Units;
import org.millrig.config.yaml.Node;
import org.millrig.core.signal.Quantity;
import org.millrig.core.strength.SnCurve;
import org.millrig.core.strength.SpindleJoint;
import org.millrig.core.train.LinkSpec;

/** Reads one entry of {@code links}. */
final class LinkReader {
  private LinkReader() {}

  static LinkSpec read(Node link, Parts parts) {
    Optional<SpindleJoint> joint = link.get("joint").optional(LinkReader::joint);
    return new LinkSpec(
        link.key(),
        parts.mass(link.get("from")),
        parts.mass(link.get("to")),
        SpringReader.read(link),
        link.get("damping").nonNegative(Quantity.DAMPING, 0),
        link.get("backlash").between(Quantity.ANGLE, 0, 2 * Math.PI, 0),
        link.get("ratio").between(Quantity.NUMBER, 1e-4, 1e4, 1),
        link.get("shear_torque").positive(Quantity.TORQUE, Double.POSITIVE_INFINITY),
        joint,
        link.get("fatigue").optional(fatigue -> fatigue(fatigue, joint.isPresent())));
  }

  private static SpindleJoint joint(Node joint) {
    double outer = joint.get("outer_diameter").positive(Quantity.LENGTH);
    double yoke = joint.get("yoke_diameter").positive(Quantity.LENGTH);
    if (yoke >= outer) {
      joint.get("yoke_diameter").refuse("must be less than outer_diameter");
    }
    return new SpindleJoint(
        joint.get("type").choice(SpindleJoint.Type.class),
        outer,
        yoke,
        joint.get("roll_coupling").optional(LinkReader::rollCoupling));
  }

  private static SpindleJoint.RollCoupling rollCoupling(Node fork) {
    double length = fork.get("length").positive(Quantity.LENGTH);
    double fillet = fork.get("fillet_radius").nonNegative(Quantity.LENGTH);
    if (length <= 0.75 * fillet) {
      fork.get("length").refuse("must be more than 0.75 times fillet_radius");
    }
    return new SpindleJoint.RollCoupling(
        length,
        fillet,
        fork.get("thickness").positive(Quantity.LENGTH),
        fork.get("contact_length").positive(Quantity.LENGTH));
  }

  private static SnCurve fatigue(Node curve, boolean hasJoint) {
    Node amplitude = curve.get("amplitude");
    Node endurance = curve.get("endurance_limit");
    boolean stress = amplitude.parsed(Units::quantityOf).equals(Optional.of(Quantity.STRESS));
    if (stress && !hasJoint) {
      amplitude.error(
          "a stress needs the link's 'joint', from which stresses are computed. Add it, or give a torque.");
    }
    Quantity basis = stress ? Quantity.STRESS : Quantity.TORQUE;
    double level = amplitude.ok() ? amplitude.positive(basis) : Double.NaN;
    double limit = amplitude.ok() ? endurance.nonNegative(basis, 0) : 0;
    return new SnCurve(
        stress ? SnCurve.Basis.STRESS : SnCurve.Basis.TORQUE,
        level,
        (double) curve.get("cycles").whole(1, 100_000_000_000L),
        curve.get("exponent").between(Quantity.NUMBER, 1, 50),
        limit);
  }
}
