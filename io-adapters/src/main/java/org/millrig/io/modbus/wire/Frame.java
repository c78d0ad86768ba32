package org.millrig.io.modbus.wire;

/**
 * One request or reply, without its framing.
 *
 * @param transaction 0 in RTU, which has none
 * @param pdu the function code, then its data
 */
@SuppressWarnings("ArrayRecordComponent") // Passed along once; never compared or kept.
public record Frame(int transaction, int unit, byte[] pdu) {
  public int function() {
    return pdu[0] & 0xFF;
  }
}
