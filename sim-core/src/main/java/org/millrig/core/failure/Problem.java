package org.millrig.core.failure;

/**
 * One thing wrong with, or doubtful in, what a user gave.
 *
 * @param source a file's name, or an option such as {@code --set}
 * @param line counted from 1; 0 where the source has no lines
 * @param message the cause, and how to mend it
 */
public record Problem(String source, int line, String message) {
  @Override
  public String toString() {
    return source + (line > 0 ? ":" + line : "") + ": " + message;
  }
}
