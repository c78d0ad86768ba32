package org.millrig.rigs.scenario;

import java.util.List;
import java.util.function.Consumer;
import org.millrig.config.scenario.Scenario;
import org.millrig.core.command.Change;
import org.millrig.core.command.Command;
import org.millrig.core.loop.Participant;
import org.millrig.core.signal.Sample;
import org.millrig.core.signal.SampleListener;
import org.millrig.rigs.scenario.judge.Cast;
import org.millrig.rigs.scenario.judge.Judge;

/** Judges between the steps, on the step thread, so that a scenario repeats exactly. */
abstract class InStepReferee implements Referee, Participant {
  private final Judge judge;
  private final SampleListener onlooker;
  private Consumer<Command> commands = command -> {};
  private long step;

  /** The scenario's steps begin with sample {@code first}. */
  InStepReferee(Scenario scenario, long first, SampleListener onlooker) {
    this.onlooker = onlooker;
    judge = new Judge(new Cast(scenario, sample -> sample.step() >= first), this::apply);
  }

  @Override
  public boolean onSample(Sample sample, Consumer<Command> commands) {
    this.commands = commands;
    step = sample.step();
    onlooker.onSample(sample);
    return judge.see(sample);
  }

  private long apply(List<Change> changes) {
    commands.accept(new Command(WRITER, changes));
    return step;
  }

  @Override
  public final Judge judge() {
    return judge;
  }
}
