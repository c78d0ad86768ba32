package org.millrig.core.analysis;

/** The largest of each figure over all {@code count} passes of a load, listed or not. */
public record WorstPass(String load, long count, PassFigures figures) {
  static WorstPass of(Pass pass) {
    return new WorstPass(pass.load(), 1, pass.figures());
  }

  WorstPass and(WorstPass other) {
    return new WorstPass(load, count + other.count, figures.worst(other.figures));
  }
}
