package org.millrig.core.load;

import org.millrig.core.part.Assembly;
import org.millrig.core.part.Guard;
import org.millrig.core.part.Part;
import org.millrig.core.part.Timer;

/** A slab rolled pass by pass. A pass ends by the clock, or when its length has gone through. */
final class PassSchedule implements Part, Guard {
  private final LoadSpec.Passes spec;
  private final LoadSpec.Pass[] passes;
  private final boolean byLength;
  private final RollGap gap;
  private final Ramp demand;
  private final Timer nextBite;
  private final Timer clockExit;

  /** The state that holds the angle turned since the bite. */
  private final int travel;

  private int current;
  private double length;
  private boolean biteHeldBack;
  private boolean exitHeldBack;

  PassSchedule(LoadSpec.Passes spec, Assembly assembly) {
    this.spec = spec;
    passes = spec.passes().toArray(LoadSpec.Pass[]::new);
    byLength = spec.atSpeed().isPresent();
    gap = new RollGap(spec, assembly, false);
    demand = new Ramp(assembly, spec.name(), y -> {});
    clockExit = assembly.timeline().timer(spec.name(), this::cross);
    nextBite = assembly.timeline().timer(spec.name(), this::bite);
    travel = assembly.state(spec.name());
    assembly.watch(this);
  }

  @Override
  public void start(double[] y, double[] values) {
    gap.start(values);
    demand.jump(y, spec.idleTorque());
    y[travel] = 0;
    current = 0;
    biteHeldBack = false;
    exitHeldBack = false;
    if (passes.length > 0) {
      nextBite.start(spec.firstBite());
    }
  }

  @Override
  public void readInputs(double[] y, double[] values) {
    gap.readInputs(values);
    if (exitHeldBack) {
      cross(y);
    } else if (biteHeldBack) {
      bite(y);
    }
  }

  private void bite(double[] y) {
    biteHeldBack = !gap.enabled();
    if (biteHeldBack) {
      return;
    }
    gap.bite();
    LoadSpec.Pass pass = passes[current];
    demand.move(y, pass.torque(), spec.rise());
    y[travel] = 0;
    if (byLength) {
      length = pass.duration() * spec.atSpeed().getAsDouble();
    } else {
      clockExit.start(pass.duration());
    }
  }

  @Override
  public double margin(double[] y) {
    return byLength && gap.inBite() && !exitHeldBack
        ? length - Math.abs(y[travel])
        : Double.POSITIVE_INFINITY;
  }

  /** The slab leaves the rolls. */
  @Override
  public void cross(double[] y) {
    exitHeldBack = gap.cobbled();
    if (exitHeldBack) {
      return;
    }
    gap.exit();
    demand.jump(y, spec.idleTorque());
    double pause = passes[current].pause();
    current = (current + 1) % passes.length;
    if (current > 0 || spec.repeat()) {
      nextBite.start(pause);
    }
  }

  @Override
  public void rates(double[] y, double[] dy) {
    dy[travel] = y[gap.firstMass()];
    gap.exert(demand.rates(y, dy));
  }

  @Override
  public void publish(double[] y, double[] values) {
    gap.publish(demand.value(y), values);
  }
}
