package org.millrig.core.failure;

/** The surroundings failed (port in use, peer unreachable, disk full): exit status 3. */
public final class SurroundingsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SurroundingsException(String message) {
    super(message);
  }

  public SurroundingsException(String message, Throwable cause) {
    super(message, cause);
  }
}
