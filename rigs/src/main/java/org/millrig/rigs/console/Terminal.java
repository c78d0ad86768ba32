package org.millrig.rigs.console;

/** Whether a person is watching standard error. */
public final class Terminal {
  private Terminal() {}

  @SuppressWarnings(
      "SystemConsoleNull") // Wrong only on JDK 22 to 24, and only without the launcher's word.
  public static boolean present() {
    // Java cannot ask about standard error alone, so the Unix launcher does.
    String told = System.getProperty("millrig.terminal");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }
}
