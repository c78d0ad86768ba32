package org.millrig.config.unit;

/** A value cannot be read. The message quotes it and says how to mend it; the caller adds where. */
public final class UnitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnitException(String message) {
    super(message);
  }
}
