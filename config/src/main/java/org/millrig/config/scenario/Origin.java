package org.millrig.config.scenario;

/** A line of a scenario or set-up file. */
public record Origin(String file, int line) {
  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
