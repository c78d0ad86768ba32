package org.millrig.core.train;

import java.util.Arrays;
import java.util.List;
import org.millrig.core.part.Torques;

/**
 * A spring and a damper in parallel, behind a gear ratio and backlash: torque = spring(|twist| −
 * play ÷ 2) + damping·d(twist)/dt.
 *
 * <p>With backlash the damper is limited to ± the spring's torque. Unlimited, it would make the
 * torque jump at first touch, and pull as the faces part.
 */
final class ElasticLink {
  private static final int IN_THE_GAP = Integer.MIN_VALUE;

  private final RotatingMass from;
  private final RotatingMass to;
  private final SpringCurve curve;
  private final double perRatio;
  private final double damping;
  private final double halfPlay;

  /** By section: the depth at which it ends, its stiffness, and its line's torque at depth 0. */
  private final double[] ends;

  private final double[] stiffnesses;
  private final double[] intercepts;
  private final boolean plain;
  private final double firstStiffness;

  private double twistAtStepStart;
  private boolean broken;

  // As of the last evaluation. The law is smooth for as long as the piece stays the same.
  private double twist;
  private double twistRate;
  private double torque;
  private int piece;
  private double localStiffness;
  private double localDamping;

  // As of the last accepted point.
  private int acceptedPiece;
  private double acceptedTorque;
  private double acceptedSlope;
  private double peak;
  private boolean touchedGap;

  ElasticLink(LinkSpec spec, RotatingMass from, RotatingMass to) {
    this.from = from;
    this.to = to;
    curve = spec.spring();
    perRatio = 1 / spec.ratio();
    damping = spec.damping();
    halfPlay = spec.backlash() / 2;
    List<SpringCurve.Section> sections = curve.sections();
    ends = new double[sections.size()];
    Arrays.setAll(
        ends, i -> i + 1 < ends.length ? sections.get(i + 1).twist() : Double.POSITIVE_INFINITY);
    stiffnesses = sections.stream().mapToDouble(SpringCurve.Section::stiffness).toArray();
    intercepts =
        sections.stream().mapToDouble(s -> s.torque() - s.stiffness() * s.twist()).toArray();
    plain = halfPlay == 0 && ends.length == 1 && Double.isInfinite(spec.shearTorque());
    firstStiffness = stiffnesses[0];
    localStiffness = firstStiffness;
    localDamping = damping;
  }

  /** Starts whole, and wound up to carry this torque. */
  void start(double carried) {
    twistAtStepStart = carried == 0 ? 0 : curve.twistAt(carried) + Math.copySign(halfPlay, carried);
    broken = false;
  }

  void exert(double[] y, Torques torques) {
    evaluate(y);
    torques.drive(from.speed, -torque * perRatio);
    torques.drive(to.speed, torque);
  }

  double evaluate(double[] y) {
    twist = twistAtStepStart + (y[from.turn] * perRatio - y[to.turn]);
    twistRate = y[from.speed] * perRatio - y[to.speed];
    torque = plain ? firstStiffness * twist + damping * twistRate : piecewiseTorque();
    return torque;
  }

  private double piecewiseTorque() {
    double depth = Math.abs(twist) - halfPlay;
    if (depth < 0 || broken) {
      piece = IN_THE_GAP;
      localStiffness = 0;
      localDamping = 0;
      return 0;
    }
    int section = 0;
    while (depth > ends[section]) {
      section++;
    }
    double spring = intercepts[section] + stiffnesses[section] * depth;
    double damper = damping * twistRate;
    piece = 3 * section;
    localStiffness = stiffnesses[section];
    localDamping = damping;
    if (halfPlay > 0 && Math.abs(damper) > spring) {
      boolean closing = (twist > 0) == (damper > 0);
      damper = Math.copySign(spring, damper);
      piece += closing ? 1 : 2;
      localStiffness *= closing ? 2 : 0;
      localDamping = 0;
    }
    if (twist < 0) {
      // A curve without play is smooth through zero twist.
      piece = halfPlay > 0 || section > 0 ? ~piece : piece;
      return damper - spring;
    }
    return damper + spring;
  }

  boolean leftItsPiece() {
    return piece != acceptedPiece;
  }

  /** Takes the last evaluation, with its rates, as the point reached after {@code h} seconds. */
  void accept(double[] dy, double h) {
    double slope =
        localStiffness * twistRate + localDamping * (dy[from.speed] * perRatio - dy[to.speed]);
    double highest = Math.abs(torque);
    if (slope * acceptedSlope < 0 && piece == acceptedPiece) {
      // The torque turned in between: take the vertex of the parabola, as seen from both ends.
      double before = h * acceptedSlope / (acceptedSlope - slope);
      double vertex =
          (acceptedTorque + acceptedSlope * before / 2 + torque - slope * (h - before) / 2) / 2;
      highest = Math.max(highest, Math.abs(vertex));
    }
    if (highest > peak) {
      peak = highest;
    }
    touchedGap |= piece == IN_THE_GAP;
    acceptedPiece = piece;
    acceptedTorque = torque;
    acceptedSlope = slope;
  }

  void beginStep() {
    peak = Math.abs(acceptedTorque);
    touchedGap = false;
  }

  void endStep() {
    twistAtStepStart = twist;
  }

  /** Whether its backlash was open at any point of this step. */
  boolean rattled() {
    return touchedGap && !broken;
  }

  void breakApart() {
    broken = true;
  }

  boolean broken() {
    return broken;
  }

  boolean drives(int mass) {
    return to.speed == mass;
  }

  double perRatio() {
    return perRatio;
  }

  double twist() {
    return twist;
  }

  double torque() {
    return torque;
  }

  /** The torque's largest magnitude since the step began. */
  double peak() {
    return peak;
  }
}
