package org.millrig.rigs.report;

import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * What a command hands over. All of its strings are plain text and are escaped when rendered.
 *
 * @param sources the files that the result came from, shown in full at the end
 */
public record Report(String title, Verdict verdict, List<Section> sections, List<Source> sources) {
  /** No page reaches this many bytes, whatever it is given. */
  public static final int SIZE_LIMIT = 5_000_000;

  /** A rig, scenario or other input, under its file's name. */
  public record Source(String name, String text) {}

  public Report {
    sections = List.copyOf(sections);
    sources = List.copyOf(sources);
  }

  /**
   * The page. When there is too much for {@link #SIZE_LIMIT}, lines are thinned and the last plots,
   * rows and sections give way, which the page says: so put what matters most first.
   */
  public String html() {
    for (Allowance allowance = Allowance.FULL; ; allowance = allowance.halved()) {
      String html = Templates.render("report.html", Page.of(this, allowance));
      if (html.getBytes(StandardCharsets.UTF_8).length < SIZE_LIMIT) {
        return html;
      }
    }
  }
}
