package org.millrig.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.train.LinkSpec;
import org.millrig.core.train.MassSpec;

/**
 * The undamped modes of a free line with its backlash closed.
 *
 * <p>With twists B·θ and G = K^½·B·J^−½, the eigenvalues of G·Gᵀ are ω². Working in twists leaves
 * out the rigid-body mode, and an eigenvector's squares are the links' shares of strain energy.
 */
public final class Modes {
  private Modes() {}

  /** Ascending, with every curve on its first section. */
  public static List<Mode> of(MillSpec mill) {
    return of(mill, Map.of());
  }

  /** Ascending, with the named links on these sections, counted from 0, and others on the first. */
  public static List<Mode> of(MillSpec mill, Map<String, Integer> sections) {
    List<LinkSpec> links = mill.links();
    if (links.isEmpty()) {
      return List.of();
    }
    double[] stiffness =
        links.stream()
            .mapToDouble(
                link ->
                    link.spring().sections().get(sections.getOrDefault(link.name(), 0)).stiffness())
            .toArray();
    RealMatrix g = weightedTwists(mill, stiffness);
    EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(g.multiplyTransposed(g));
    Gearing gearing = new Gearing(mill);

    List<Mode> modes = new ArrayList<>();
    for (int m = 0; m < links.size(); m++) {
      RealVector vector = eigen.getEigenvector(m).unitVector();
      RealVector swing = g.preMultiply(vector);
      // |Gᵀ·v| is ω, and keeps a slow mode accurate beside a very fast one.
      double omega = swing.getNorm();
      List<Double> shares = Arrays.stream(vector.toArray()).map(v -> v * v).boxed().toList();
      double damping = 0;
      for (int i = 0; i < links.size(); i++) {
        damping += shares.get(i) * links.get(i).damping() * omega / (2 * stiffness[i]);
      }
      modes.add(new Mode(omega / (2 * Math.PI), damping, shape(mill, gearing, swing), shares));
    }
    modes.sort(Comparator.comparingDouble(Mode::frequencyHz));
    return List.copyOf(modes);
  }

  private static RealMatrix weightedTwists(MillSpec mill, double[] stiffness) {
    RealMatrix g = MatrixUtils.createRealMatrix(stiffness.length, mill.masses().size());
    for (int i = 0; i < stiffness.length; i++) {
      LinkSpec link = mill.links().get(i);
      for (int j = 0; j < mill.masses().size(); j++) {
        MassSpec mass = mill.masses().get(j);
        double weight = Math.sqrt(stiffness[i] / mass.inertia());
        if (mass.name().equals(link.from())) {
          g.setEntry(i, j, weight / link.ratio());
        } else if (mass.name().equals(link.to())) {
          g.setEntry(i, j, -weight);
        }
      }
    }
    return g;
  }

  private static List<Double> shape(MillSpec mill, Gearing gearing, RealVector swing) {
    double[] angles = swing.toArray();
    double largest = 0;
    for (int j = 0; j < angles.length; j++) {
      MassSpec mass = mill.masses().get(j);
      angles[j] /= Math.sqrt(mass.inertia()) * gearing.speedRatio(mass.name());
      // Of two equal swings, as twin rolls have, the first is +1 whatever the rounding.
      if (Math.abs(angles[j]) > Math.abs(largest) * (1 + 1e-9)) {
        largest = angles[j];
      }
    }
    double scale = largest;
    return Arrays.stream(angles).map(angle -> angle / scale).boxed().toList();
  }
}
