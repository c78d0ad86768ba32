package org.millrig.rigs.scenario.judge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.millrig.config.scenario.Condition;
import org.millrig.config.scenario.Origin;
import org.millrig.config.scenario.Script;
import org.millrig.config.scenario.Step;
import org.millrig.core.command.Change;
import org.millrig.core.signal.Sample;

/** Goes through a script's steps, as far as each sample lets it. */
final class Player {
  /** A step of the script, or a wait that the player puts between them. */
  private sealed interface Cue {}

  private record Written(Step step) implements Cue {}

  private record Interlude(Function<Window, Check> check) implements Cue {}

  private final Deque<Cue> cues = new ArrayDeque<>();
  private final Watches watches = new Watches();
  private final List<Step> acting = new ArrayList<>();
  private final Inputs inputs;
  private final Cast cast;
  private final Consumer<Event> log;
  private @Nullable Check check;
  private Origin origin;
  private boolean inSetUp;

  Player(Cast cast, Inputs inputs, Consumer<Event> log) {
    this.inputs = inputs;
    this.log = log;
    this.cast = cast;
    origin = new Origin(cast.scenario().file(), 0);
    Script script = cast.scenario().script();
    Cue always = new Interlude(window -> watch(script.always(), window));
    Cue controller = new Interlude(window -> Check.until(cast.controllerIsThere()));
    inSetUp = !script.setUp().isEmpty();
    if (inSetUp) {
      cues.add(controller);
      add(script.setUp());
      cues.add(new Interlude(window -> leaveSetUp()));
      cues.add(always);
    } else {
      cues.add(always);
      cues.add(controller);
    }
    add(script.steps());
  }

  /** Done once every step is; broken as soon as one is. */
  Check.State play(Sample sample) {
    Check.State watched = watches.see(sample);
    if (watched != Check.Going.DONE) {
      return watched;
    }
    inputs.advance(sample);
    while (true) {
      if (check != null) {
        Check.State state = check.see(sample);
        if (state != Check.Going.DONE) {
          return state;
        }
        check = null;
      }
      // In real time, samples that were on their way when a command was sent come first.
      if (sample.step() < inputs.actedOn()) {
        return Check.Going.ON;
      }
      if (cues.isEmpty()) {
        return Check.Going.DONE;
      }
      next(sample);
    }
  }

  /** The line being played. */
  Origin origin() {
    return origin;
  }

  boolean inSetUp() {
    return inSetUp;
  }

  /** The steps, then a wait until the mill has shown all that they did. */
  private void add(List<Step> steps) {
    steps.forEach(step -> cues.add(new Written(step)));
    cues.add(untilStill(inputs.motions()::idle));
    cues.add(new Interlude(window -> Check.until(window::admits)));
  }

  private void next(Sample sample) {
    Cue cue = cues.removeFirst();
    if (cue instanceof Written written && act(written.step())) {
      return;
    }
    inputs.flush(sample);
    long begin = Math.max(sample.step(), inputs.actedOn());
    acting.forEach(step -> note(begin, step.origin() + "  " + step.text()));
    acting.clear();
    if (sample.step() < begin) {
      cues.addFirst(cue);
      return;
    }
    Window window = new Window(begin, Math.max(begin, inputs.actedOn() + 1), cast.stepNanos());
    check =
        cue instanceof Written written
            ? start(written.step(), window)
            : ((Interlude) cue).check().apply(window);
  }

  /** Takes an action; false if the step is of another kind. */
  private boolean act(Step step) {
    origin = step.origin();
    Motions motions = inputs.motions();
    if (step instanceof Step.Act act) {
      act.changes().forEach(inputs::add);
    } else if (step instanceof Step.Press press) {
      if (motions.moves(press.button())) {
        cues.addFirst(new Written(press));
        cues.addFirst(new Interlude(window -> waitFor(press.steps(), window)));
        cues.addFirst(untilStill(() -> !motions.moves(press.button())));
        return true;
      }
      inputs.add(Change.set(press.button(), 1));
      motions.releaseAfter(press.button(), press.steps());
    } else if (step instanceof Step.Ramp ramp) {
      ramp.targets().forEach(target -> motions.ramp(target, ramp.steps()));
      if (!ramp.background()) {
        cues.addFirst(
            untilStill(
                () -> ramp.targets().stream().map(Change::signal).noneMatch(motions::moves)));
      }
    } else {
      return false;
    }
    acting.add(step);
    return true;
  }

  private Check start(Step step, Window window) {
    if (step instanceof Step.Wait wait) {
      return waitFor(wait.steps(), window);
    }
    if (step instanceof Step.Expect expect) {
      return logged(step, window, new ExpectCheck(expect, window, cast));
    }
    if (step instanceof Step.Hold hold) {
      return logged(step, window, new HoldCheck(hold, window));
    }
    if (step instanceof Step.Order order) {
      return logged(step, window, new OrderCheck(order, window));
    }
    return watch(step.conditions(), window);
  }

  private Check logged(Step step, Window window, Check inner) {
    return sample -> {
      Check.State state = inner.see(sample);
      if (state == Check.Going.DONE) {
        String took = window.span(window.elapsed(sample));
        note(sample.step(), step.origin() + "  " + step.text() + ": met after " + took);
      }
      return state;
    };
  }

  private Check watch(List<Condition> conditions, Window window) {
    watches.add(conditions, window.first());
    return watches::see;
  }

  private static Check waitFor(long steps, Window window) {
    return Check.until(sample -> window.elapsed(sample) >= steps);
  }

  private Cue untilStill(BooleanSupplier still) {
    return new Interlude(
        window ->
            sample -> {
              if (!still.getAsBoolean()) {
                return Check.Going.ON;
              }
              inputs.awaitMotionEnd();
              return Check.Going.DONE;
            });
  }

  private Check leaveSetUp() {
    inSetUp = false;
    return sample -> Check.Going.DONE;
  }

  private void note(long step, String text) {
    log.accept(new Event(Event.time(step, cast.stepNanos()), text));
  }
}
