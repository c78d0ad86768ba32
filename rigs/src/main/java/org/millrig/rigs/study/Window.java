package org.millrig.rigs.study;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.millrig.core.signal.Signal;

/**
 * The part of a run from which figures are taken.
 *
 * @param cycles how many whole rolling cycles it spans; 0 if it goes by the clock
 */
record Window(List<Stretch> stretches, int cycles) {
  Stretch.Edge start() {
    return stretches.get(0).start();
  }

  Stretch.Edge end() {
    return stretches.get(stretches.size() - 1).end();
  }

  double seconds() {
    return end().time() - start().time();
  }

  double cycleTime() {
    return seconds() / cycles;
  }

  /**
   * The share by which the speed at the bites is higher in the last half of the cycles than in the
   * first.
   */
  double speedTrend() {
    int half = cycles / 2 * (stretches.size() / cycles);
    return Math.sqrt(energyAtBites(stretches.size() - half, half) / energyAtBites(0, half)) - 1;
  }

  private double energyAtBites(int first, int count) {
    return stretches.subList(first, first + count).stream()
        .mapToDouble(stretch -> stretch.start().kineticEnergy())
        .sum();
  }

  double min(Signal signal) {
    return stretches.stream().mapToDouble(stretch -> stretch.min(signal)).min().orElseThrow();
  }

  double max(Signal signal) {
    return stretches.stream().mapToDouble(stretch -> stretch.max(signal)).max().orElseThrow();
  }

  double mean(Signal signal) {
    return total(stretch -> stretch.sum(signal)) / total(Stretch::count);
  }

  double rms(Signal signal) {
    return Math.sqrt(total(stretch -> stretch.squares(signal)) / total(Stretch::count));
  }

  double total(ToDoubleFunction<Stretch> part) {
    return stretches.stream().mapToDouble(part).sum();
  }
}
