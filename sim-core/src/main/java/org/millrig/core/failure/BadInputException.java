package org.millrig.core.failure;

import java.util.List;
import java.util.stream.Collectors;

/** What the user gave is wrong: exit status 2. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  public BadInputException(List<Problem> problems) {
    super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  /** A single problem in a source that has no lines. */
  public BadInputException(String source, String message) {
    this(List.of(new Problem(source, 0, message)));
  }

  public List<Problem> problems() {
    return problems;
  }
}
