package org.millrig.config.rig;

import java.util.List;

/** The JSON Schemas of rig and scenario files, which refer to each other by file name. */
public final class Schemas {
  public static final String RIG = "rig.schema.json";
  public static final List<String> FILES =
      List.of(
          RIG,
          "controller.schema.json",
          "dashboard.schema.json",
          "modbus.schema.json",
          "opcua.schema.json",
          "scenario.schema.json");

  private Schemas() {}

  /** The text of one of {@link #FILES}. */
  public static String text(String file) {
    return Resources.text("schema/" + file);
  }
}
