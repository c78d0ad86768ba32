package org.millrig.core.part;

/**
 * An event that the state brings about, such as a slab's end. The solver finds it inside a
 * sub-step.
 */
public interface Guard {
  /**
   * Positive before the event and negative after it, and smooth between; infinite while not armed.
   */
  double margin(double[] y);

  /** Happens, with the margin near 0, and must leave the margin clear of being negative. */
  void cross(double[] y);
}
