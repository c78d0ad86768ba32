package org.millrig.io.opcua.server;

import static java.util.Map.entry;

import java.util.Map;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;

/** A rig's units as OPC UA names them: by the codes of UNECE Recommendation 20. */
final class EngineeringUnits {
  private static final String UNECE = "http://www.opcfoundation.org/UA/units/un/cefact";
  private static final int NO_CODE = -1;
  private static final Map<String, String> CODES =
      Map.ofEntries(
          entry("s", "SEC"),
          entry("ms", "C26"),
          entry("Hz", "HTZ"),
          entry("m", "MTR"),
          entry("mm", "MMT"),
          entry("rad", "C81"),
          entry("deg", "DD"),
          entry("rad/s", "2A"),
          entry("rpm", "RPM"),
          entry("N", "NEW"),
          entry("N*m", "NU"),
          entry("kN*m", "B48"),
          entry("Pa", "PAL"),
          entry("MPa", "MPA"),
          entry("J", "JOU"),
          entry("kJ", "KJO"),
          entry("W", "WTT"),
          entry("kW", "KWT"),
          entry("MW", "MAW"),
          entry("V", "VLT"),
          entry("kV", "KVT"),
          entry("A", "AMP"),
          entry("kA", "B22"),
          entry("ohm", "OHM"),
          entry("mohm", "E45"),
          entry("K", "KEL"),
          entry("degC", "CEL"),
          entry("%", "P1"));

  private EngineeringUnits() {}

  static EUInformation of(String label) {
    String code = CODES.get(label);
    // OPC UA Part 8: the id is the code's characters, a byte each.
    int id = code == null ? NO_CODE : code.chars().reduce(0, (packed, next) -> packed << 8 | next);
    return new EUInformation(UNECE, id, LocalizedText.english(label), LocalizedText.english(label));
  }
}
