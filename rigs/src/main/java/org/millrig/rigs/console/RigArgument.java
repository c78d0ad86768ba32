package org.millrig.rigs.console;

import org.millrig.config.rig.Rig;
import org.millrig.config.rig.Rigs;
import picocli.CommandLine.Parameters;

/** The rig that a command works on. */
public final class RigArgument {
  @Parameters(
      index = "0",
      paramLabel = "RIG",
      description = "A rig file, or the name of a bundled mill such as plate-mill.")
  private String name;

  /** As it was typed. */
  public String name() {
    return name;
  }

  public Rig load() {
    return Rigs.load(name);
  }
}
