package org.millrig.core.failure;

/** A part cannot be solved: it is too stiff, or its state turned non-finite. Exit status 2. */
public final class PartException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String part;

  public PartException(String part, String message) {
    super(message);
    this.part = part;
  }

  /** The part's name in the rig file. */
  public String part() {
    return part;
  }
}
