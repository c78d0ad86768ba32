package org.millrig.rigs.console;

import java.util.Objects;

/** Which millrig this is. */
public final class Version {
  public static final String NUMBER =
      Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unpackaged");

  private Version() {}
}
