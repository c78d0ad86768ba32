package org.millrig.rigs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.millrig.config.rig.Rig;
import org.millrig.core.analysis.Findings;
import org.millrig.core.analysis.Mode;
import org.millrig.core.analysis.Modes;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.signal.Quantity;
import org.millrig.core.strength.SpecimenRange;
import org.millrig.core.strength.StrengthBalance;
import org.millrig.core.train.LinkSpec;
import org.millrig.io.UnitScale;

/** The drive line's modes and its joints' stresses, as blocks of a report. */
final class LineTables {
  private LineTables() {}

  /** Nothing for a single mass. */
  static List<Block> modes(MillSpec mill) {
    List<Table.Row> rows = new ArrayList<>();
    for (Mode mode : Modes.of(mill)) {
      rows.add(
          Table.Row.of(
              Integer.toString(rows.size() + 1),
              String.format(Locale.ROOT, "%.3f", mode.frequencyHz()),
              String.format(Locale.ROOT, "%.1f", 100 * mode.dampingRatio()),
              mill.links().get(mode.mainLink()).name()));
    }
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Table(
                "The free line, with backlash closed and each curve on its first section",
                List.of("Mode", "Frequency (Hz)", "Damping (%)", "Strains most"),
                rows));
  }

  /** Each joint at the highest torque of the run; nothing if there are none. */
  static List<Block> joints(Rig rig, Findings findings) {
    UnitScale torque = rig.units().of(Quantity.TORQUE);
    UnitScale stress = rig.units().of(Quantity.STRESS);
    List<Table.Row> rows = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    for (LinkSpec link : rig.simulation().mill().links()) {
      link.joint()
          .ifPresent(
              joint -> {
                double peak = findings.signal(link.name() + ".peak_torque").max();
                rows.add(
                    Table.Row.of(
                        link.name(),
                        Wording.figure(peak, torque),
                        Wording.figure(joint.yokeStress(peak), stress),
                        Wording.figure(joint.couplingStress(peak).orElse(Double.NaN), stress),
                        StrengthBalance.of(joint).map(LineTables::weaker).orElse("-")));
                SpecimenRange.warnings(joint)
                    .forEach(
                        warning ->
                            blocks.add(new Block.Warning(link.name() + ": " + warning + ".")));
              });
    }
    if (!rows.isEmpty()) {
      blocks.add(
          0,
          new Table(
              "Joint stress at the highest torque",
              List.of(
                  "Link",
                  Wording.heading("Peak torque", torque),
                  Wording.heading("Yoke", stress),
                  Wording.heading("Roll coupling", stress),
                  "Weaker part"),
              rows));
    }
    return blocks;
  }

  private static String weaker(StrengthBalance balance) {
    String part = balance.weaker() == StrengthBalance.Part.YOKE ? "yoke" : "roll coupling";
    return balance.withinError() ? part + ", within the formulas' error" : part;
  }
}
