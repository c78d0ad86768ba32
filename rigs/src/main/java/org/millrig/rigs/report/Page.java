package org.millrig.rigs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.millrig.rigs.console.Version;

/** A report cut to its allowance, in the shape that its template reads. */
record Page(
    String title,
    String outcome,
    String headline,
    List<String> details,
    List<Part> parts,
    List<String> omissions,
    List<Report.Source> sources,
    String version) {
  private static final int LONGEST_LINE = 2000;
  private static final int LEAST_POINTS = 40;

  /** A section. */
  record Part(String heading, List<Piece> pieces) {}

  /** A block: each list is empty but for the block's own kind. */
  record Piece(
      List<Paragraph> paragraph, List<String> listing, List<Grid> grid, List<Drawing> drawing) {}

  record Paragraph(String text, boolean warning) {}

  static Page of(Report report, Allowance allowance) {
    List<Plot> plots =
        report.sections().stream()
            .flatMap(section -> section.blocks().stream())
            .filter(Plot.class::isInstance)
            .map(Plot.class::cast)
            .toList();
    int lines =
        plots.stream()
            .limit(allowance.plots())
            .mapToInt(plot -> Math.min(Plot.MOST_LINES, plot.lines().size()))
            .sum();
    int points =
        Math.max(
            LEAST_POINTS,
            Math.min(Allowance.POINTS_IN_A_LINE, allowance.points() / Math.max(1, lines)));
    int line = Math.min(LONGEST_LINE, allowance.characters());

    List<Part> parts = new ArrayList<>();
    int blocks = 0;
    int drawn = 0;
    int shown = 0;
    for (Section section : report.sections()) {
      if (blocks++ >= allowance.blocks()) {
        break;
      }
      List<Piece> pieces = new ArrayList<>();
      for (Block block : section.blocks()) {
        if (blocks < allowance.blocks() && !(block instanceof Plot && drawn == allowance.plots())) {
          pieces.add(piece(block, allowance, points));
          blocks++;
          drawn += block instanceof Plot ? 1 : 0;
        }
      }
      shown += pieces.size();
      parts.add(new Part(Wording.clip(section.heading(), line), pieces));
    }

    List<String> details =
        first(report.verdict().details(), allowance.rows(), text -> Wording.clip(text, line));
    List<Report.Source> sources =
        first(
            report.sources().stream().distinct().toList(),
            allowance.plots(),
            source ->
                new Report.Source(
                    Wording.clip(source.name(), line),
                    Wording.clip(source.text(), allowance.characters())));
    int given = report.sections().stream().mapToInt(section -> section.blocks().size()).sum();
    List<String> omissions = new ArrayList<>();
    omit(omissions, report.verdict().details().size() - details.size(), "lines of the verdict");
    omit(omissions, report.sections().size() - parts.size(), "sections");
    omit(omissions, plots.size() - drawn, "plots");
    omit(omissions, given - shown - (plots.size() - drawn), "tables and paragraphs");
    omit(omissions, report.sources().stream().distinct().count() - sources.size(), "input files");
    return new Page(
        Wording.clip(report.title(), line),
        report.verdict().outcome().name().toLowerCase(Locale.ROOT),
        Wording.clip(report.verdict().headline(), line),
        details,
        parts,
        omissions,
        sources,
        Version.NUMBER);
  }

  private static Piece piece(Block block, Allowance allowance, int points) {
    int length = allowance.characters();
    List<Paragraph> paragraph = List.of();
    if (block instanceof Block.Text text) {
      paragraph = List.of(new Paragraph(Wording.clip(text.text(), length), false));
    } else if (block instanceof Block.Warning warning) {
      paragraph = List.of(new Paragraph(Wording.clip(warning.text(), length), true));
    }
    return new Piece(
        paragraph,
        block instanceof Block.Listing listing
            ? List.of(Wording.clip(listing.text(), length))
            : List.of(),
        block instanceof Table table
            ? List.of(Grid.of(table, allowance.rows(), Math.min(LONGEST_LINE, length)))
            : List.of(),
        block instanceof Plot plot ? List.of(Drawing.of(plot, points)) : List.of());
  }

  private static <T> List<T> first(List<T> items, int most, UnaryOperator<T> clip) {
    return items.stream().limit(most).map(clip).toList();
  }

  private static void omit(List<String> omissions, long count, String what) {
    if (count > 0) {
      omissions.add("To keep this file small, " + count + " of the " + what + " are left out.");
    }
  }
}
