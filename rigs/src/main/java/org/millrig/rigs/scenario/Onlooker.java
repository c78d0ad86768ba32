package org.millrig.rigs.scenario;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.millrig.core.signal.SampleListener;

/**
 * Whoever waits for a scenario.
 *
 * @param samples is shown each sample that is judged
 * @param progress is told the count of steps now and then
 * @param notes is told where the rig listens for an external controller
 */
record Onlooker(
    SampleListener samples,
    LongConsumer progress,
    Consumer<String> notes,
    BooleanSupplier interrupted) {
  static final Onlooker NOBODY = new Onlooker(sample -> {}, steps -> {}, note -> {}, () -> false);
}
