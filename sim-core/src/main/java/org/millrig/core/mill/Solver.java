package org.millrig.core.mill;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.millrig.core.failure.PartException;
import org.millrig.core.part.Guard;
import org.millrig.core.part.Timeline;
import org.millrig.core.train.DriveTrain;

/**
 * Classical Runge–Kutta in fixed sub-steps. It is only accurate where the equations are smooth, so
 * a sub-step is cut at each timer, and one that holds a guard's event or a corner of a link's law
 * is quartered, and that quarter again, down to a 64th.
 */
final class Solver {
  private static final int FINE_PIECES = 4;
  private static final int FINE_LEVELS = 3;

  /**
   * Each impact in backlash magnifies the error so far, so a rattling line gets shorter sub-steps.
   */
  private static final int RATTLE_DIVISOR = 3;

  private final DriveLine line;
  private final DriveTrain train;
  private final Timeline timeline;
  private final Guard[] guards;
  private final int subSteps;
  private final double subStepSeconds;
  private final double[] stage;
  private final double[] k2;
  private final double[] k3;
  private final double[] k4;
  // The accepted state and its rates, and the trial that may replace them.
  private double[] y;
  private double[] dy;
  private double[] trial;
  private double[] trialRates;

  /** A guard's event has just happened, and may have started timers. */
  private boolean crossed;

  Solver(DriveLine line, int subSteps) {
    this.line = line;
    this.subSteps = subSteps;
    train = line.train;
    timeline = line.timeline();
    guards = line.guards();
    subStepSeconds = line.spec.stepSeconds() / subSteps;
    int size = line.stateCount();
    y = new double[size];
    dy = new double[size];
    trial = new double[size];
    trialRates = new double[size];
    stage = new double[size];
    k2 = new double[size];
    k3 = new double[size];
    k4 = new double[size];
  }

  /**
   * The state vector, which is another array after each step. Call {@link #refresh} after changing
   * it.
   */
  double[] state() {
    return y;
  }

  /** Takes in a change of the state or the equations. */
  void refresh() {
    line.rates(y, dy);
    train.accept(y, dy, 0);
  }

  void step() {
    boolean rattling = train.rattling();
    int count = rattling ? RATTLE_DIVISOR * subSteps : subSteps;
    double h = rattling ? subStepSeconds / RATTLE_DIVISOR : subStepSeconds;
    for (int i = 0; i < count; i++) {
      if (!timeline.quiet()) {
        stepThroughEvents(h);
      } else if (!trySmoothly(h)) {
        stepThroughEvents(h - stepFinely(h, 1));
      }
    }
    timeline.nextStep();
  }

  private boolean trySmoothly(double h) {
    integrate(h);
    for (Guard guard : guards) {
      if (guard.margin(trial) < 0) {
        return false;
      }
    }
    if (train.turnedACorner()) {
      return false;
    }
    accept(h);
    return true;
  }

  private void stepThroughEvents(double seconds) {
    double left = seconds;
    while (left > timeline.resolution()) {
      if (timeline.fireDue(y)) {
        refresh();
      }
      double h = Math.min(left, timeline.untilNext());
      left -= trySmoothly(h) ? h : stepFinely(h, 1);
    }
  }

  /** Returns the time covered, which is less than {@code h} if a guard's event came first. */
  private double stepFinely(double h, int level) {
    double piece = h / FINE_PIECES;
    for (int i = 0; i < FINE_PIECES; i++) {
      if (!trySmoothly(piece)) {
        crossed = false;
        double covered = level < FINE_LEVELS ? stepFinely(piece, level + 1) : stepToGuard(piece);
        if (crossed) {
          return i * piece + covered;
        }
      }
    }
    return h;
  }

  /** With the trial at the end of a piece too short to divide: stops at the first guard, if any. */
  private double stepToGuard(double piece) {
    Guard first = null;
    double fraction = 1;
    for (Guard guard : guards) {
      double after = guard.margin(trial);
      if (after < 0) {
        double before = guard.margin(y);
        double at = before > 0 ? before / (before - after) : 0;
        if (at <= fraction) {
          first = guard;
          fraction = at;
        }
      }
    }
    if (first == null) {
      accept(piece);
      return piece;
    }
    integrate(piece * fraction);
    accept(piece * fraction);
    first.cross(y);
    crossed = true;
    refresh();
    return piece * fraction;
  }

  /** Leaves the line evaluated at the trial, whose rates begin the next sub-step. */
  private void integrate(double h) {
    evaluateStage(dy, h / 2, k2);
    evaluateStage(k2, h / 2, k3);
    evaluateStage(k3, h, k4);
    double sixth = h / 6;
    double[] from = y;
    double[] k1 = dy;
    double[] to = trial;
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] + sixth * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
      if (!Double.isFinite(to[i])) {
        throw nonFinite(i);
      }
    }
    line.rates(to, trialRates);
  }

  private void evaluateStage(double[] slope, double h, double[] into) {
    double[] from = y;
    for (int i = 0; i < stage.length; i++) {
      stage[i] = from[i] + h * slope[i];
    }
    line.rates(stage, into);
  }

  private void accept(double h) {
    double[] oldState = y;
    double[] oldRates = dy;
    y = trial;
    dy = trialRates;
    trial = oldState;
    trialRates = oldRates;
    train.accept(y, dy, h);
    timeline.advance(h);
  }

  /**
   * Each stage spreads the fault to a neighbour, so the earliest bad stage shows where it began.
   */
  private PartException nonFinite(int state) {
    int culprit =
        Stream.of(dy, k2, k3, k4)
            .flatMapToInt(
                rates -> IntStream.range(0, rates.length).filter(i -> !Double.isFinite(rates[i])))
            .findFirst()
            .orElse(state);
    return Mill.nonFinite(line.stateOwner(culprit), timeline);
  }
}
