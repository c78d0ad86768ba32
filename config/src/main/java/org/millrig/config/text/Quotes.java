package org.millrig.config.text;

/** Puts a user's text into a message. */
public final class Quotes {
  private static final int LONGEST = 80;

  private Quotes() {}

  /** In single quotes, cut short if long, and with nothing in it that could steer a terminal. */
  public static String of(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return "'" + printable(shown) + "'";
  }

  /** With each control character as a space. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }
}
