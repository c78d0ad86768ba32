package org.millrig.rigs.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.millrig.config.rig.Rig;
import org.millrig.config.rig.RigOverride;
import org.millrig.config.rig.RigVariants;
import org.millrig.config.rig.Rigs;
import org.millrig.core.loop.LoopPlan;
import org.millrig.core.loop.Pace;
import org.millrig.core.loop.StepLoop;
import org.millrig.core.loop.Wait;
import org.millrig.core.signal.Sample;
import org.millrig.core.sim.Simulation;

@Timeout(120)
class SoakTest {
  @Test
  void whatARigRefusesOnceToldToStopComesAfterItsEnd() throws InterruptedException {
    Rig rig =
        new RigVariants(Rigs.load("specht-small").source())
            .with(List.of(new RigOverride("step", "100 ms")));
    StepLoop loop =
        new StepLoop(
            new Simulation(rig.simulation()),
            new LoopPlan(new Pace.WallTime(Wait.SLEEP), LoopPlan.ENDLESS));
    loop.start(() -> {});
    loop.awaitFirstStep();
    // Into the wait for the next step, which is then run although the loop has been stopped.
    Thread.sleep(20);

    loop.stop();
    long refusingNanos = System.nanoTime();
    loop.await();

    Sample last = new Sample(loop.signals());
    loop.readLatest(last);
    assertThat(Soak.openUntilNanos(last, loop.stepNanos(), false) - refusingNanos).isNegative();
  }
}
