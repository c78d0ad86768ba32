package org.millrig.core.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.millrig.core.part.Guard;
import org.millrig.core.part.Torques;
import org.millrig.core.signal.SignalTable;

/** The masses and links. Of n masses, it owns states 0 to 2n: the speeds, then the turns. */
public final class DriveTrain {
  private static final int STEPS_TO_CALM = 50;

  private final Tree tree;
  private final RotatingMass[] masses;
  private final ElasticLink[] links;
  private final LinkGauges[] gauges;
  private final ShearPin[] pins;
  private final Torques torques;
  private final double[] surplus;
  private final boolean[] resisted;
  private Standstill[] standstills = new Standstill[0];
  private long calmSteps;

  public DriveTrain(
      List<MassSpec> massSpecs,
      List<LinkSpec> linkSpecs,
      Tree tree,
      Rating rating,
      SignalTable.Builder signals) {
    this.tree = tree;
    int count = massSpecs.size();
    torques = new Torques(count);
    surplus = new double[count];
    resisted = new boolean[count];
    masses = new RotatingMass[count];
    for (int i = 0; i < count; i++) {
      MassSpec spec = massSpecs.get(i);
      masses[i] =
          new RotatingMass(
              spec,
              i,
              count + i,
              signals.part(spec.name()),
              rating.speed() * tree.speedRatio(i),
              rating.reversible());
      torques.setDirection(i, 1);
      if (spec.friction().constant() > 0) {
        markResisted(i);
      }
    }
    links = new ElasticLink[linkSpecs.size()];
    gauges = new LinkGauges[links.length];
    List<ShearPin> pinned = new ArrayList<>();
    for (int i = 0; i < links.length; i++) {
      LinkSpec spec = linkSpecs.get(i);
      int to = tree.index(spec.to());
      links[i] = new ElasticLink(spec, masses[tree.index(spec.from())], masses[to]);
      gauges[i] =
          new LinkGauges(
              spec, links[i], signals.part(spec.name()), rating.torque() / tree.speedRatio(to));
      if (Double.isFinite(spec.shearTorque())) {
        pinned.add(new ShearPin(links[i], spec.shearTorque(), signals.part(spec.name())));
      }
    }
    pins = pinned.toArray(ShearPin[]::new);
  }

  /** Lets this mass be stopped and held by resisting torques. */
  public void markResisted(int mass) {
    if (!resisted[mass]) {
      resisted[mass] = true;
      standstills = Arrays.copyOf(standstills, standstills.length + 1);
      standstills[standstills.length - 1] = new Standstill(mass, torques);
    }
  }

  public List<Guard> guards() {
    return Stream.<Guard>concat(Arrays.stream(standstills), Arrays.stream(pins)).toList();
  }

  public Torques torques() {
    return torques;
  }

  /** Turns as one body, with the first mass at this speed and every twist 0. */
  public void start(double[] y, double speed) {
    calmSteps = STEPS_TO_CALM;
    for (int i = 0; i < masses.length; i++) {
      masses[i].start(y, speed * tree.speedRatio(i));
    }
    for (ElasticLink link : links) {
      link.start(0);
    }
    for (Standstill standstill : standstills) {
      standstill.start(y);
    }
  }

  /** The sum of the torques on all masses, referred to the first, given the rates. */
  public double netTorque(double[] dy) {
    double net = 0;
    for (int i = 0; i < masses.length; i++) {
      net += dy[i] * masses[i].inertia * tree.speedRatio(i);
    }
    return net;
  }

  /** Twists the links so that all masses accelerate as one, given the rates with every twist 0. */
  public void windUp(double[] dy) {
    double inertia = 0;
    for (int i = 0; i < masses.length; i++) {
      inertia += masses[i].inertia * tree.speedRatio(i) * tree.speedRatio(i);
    }
    double acceleration = netTorque(dy) / inertia;
    for (int i = 0; i < masses.length; i++) {
      surplus[i] = masses[i].inertia * (dy[i] - acceleration * tree.speedRatio(i));
    }
    for (int place = masses.length - 1; place > 0; place--) {
      int mass = tree.outward(place);
      ElasticLink link = links[tree.parentLink(mass)];
      link.start(link.drives(mass) ? -surplus[mass] : surplus[mass] / link.perRatio());
      surplus[tree.parent(mass)] +=
          surplus[mass] * tree.speedRatio(mass) / tree.speedRatio(tree.parent(mass));
    }
  }

  public void readInputs(double[] values) {
    for (ShearPin pin : pins) {
      pin.readInputs(values);
    }
  }

  /** Call once motors and loads have added their torques. */
  public void rates(double[] y, double[] dy) {
    for (ElasticLink link : links) {
      link.exert(y, torques);
    }
    for (RotatingMass mass : masses) {
      mass.rates(y, dy, torques);
    }
  }

  /**
   * Whether the last evaluation lies across a corner of some link's law from the last accepted
   * point.
   */
  public boolean turnedACorner() {
    for (ElasticLink link : links) {
      if (link.leftItsPiece()) {
        return true;
      }
    }
    return false;
  }

  /** Takes the last evaluation as the point reached after {@code h} seconds. */
  public void accept(double[] y, double[] dy, double h) {
    for (ElasticLink link : links) {
      link.accept(dy, h);
    }
    for (Standstill standstill : standstills) {
      standstill.follow(y);
    }
  }

  /** Whether some backlash has been open lately. */
  public boolean rattling() {
    return calmSteps < STEPS_TO_CALM;
  }

  public void beginStep() {
    for (ElasticLink link : links) {
      link.beginStep();
    }
  }

  /** True if the rates have changed. */
  public boolean endStep(double[] y) {
    for (ElasticLink link : links) {
      link.endStep();
      calmSteps = link.rattled() ? 0 : calmSteps;
    }
    calmSteps++;
    for (RotatingMass mass : masses) {
      mass.endStep(y);
    }
    boolean changed = false;
    for (ShearPin pin : pins) {
      changed |= pin.endStep();
    }
    return changed;
  }

  public void publish(double[] y, double[] values) {
    for (RotatingMass mass : masses) {
      mass.publish(y, values);
    }
    for (LinkGauges gauge : gauges) {
      gauge.publish(values);
    }
    for (ShearPin pin : pins) {
      pin.publish(values);
    }
  }
}
