package org.millrig.io.modbus;

import java.util.HexFormat;

/** Frames as the specification prints them, built without the code under test. */
public final class Hex {
  private Hex() {}

  public static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  public static String text(byte[] bytes) {
    return HexFormat.of().withUpperCase().formatHex(bytes);
  }

  public static String plain(String hex) {
    return text(bytes(hex));
  }

  public static String tcp(int transaction, int unit, String pdu) {
    return plain(
        String.format("%04X 0000 %04X %02X %s", transaction, bytes(pdu).length + 1, unit, pdu));
  }

  /** With the CRC worked out bit by bit, as in the serial line guide. */
  public static String rtu(int unit, String pdu) {
    String body = String.format("%02X %s", unit, pdu);
    int crc = 0xFFFF;
    for (byte next : bytes(body)) {
      crc ^= next & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >> 1) ^ ((crc & 1) == 0 ? 0 : 0xA001);
      }
    }
    return plain(String.format("%s %02X %02X", body, crc & 0xFF, crc >> 8));
  }
}
