package org.millrig.io.modbus.wire;

import com.ghgande.j2mod.modbus.msg.ModbusMessage;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import com.ghgande.j2mod.modbus.util.BitVector;
import org.millrig.io.modbus.map.Span;

/** What requests and replies share: a function code, then words or packed bits. */
final class Pdu {
  private Pdu() {}

  static byte[] of(ModbusMessage message) {
    return of(message.getFunctionCode(), message);
  }

  static byte[] of(int function, ModbusMessage message) {
    byte[] data = message.getMessage();
    byte[] pdu = new byte[1 + data.length];
    pdu[0] = (byte) function;
    System.arraycopy(data, 0, pdu, 1, data.length);
    return pdu;
  }

  static Register[] registers(int[] words) {
    Register[] registers = new Register[words.length];
    for (int i = 0; i < words.length; i++) {
      registers[i] = new SimpleRegister((byte) (words[i] >> 8), (byte) words[i]);
    }
    return registers;
  }

  static BitVector bits(int[] words) {
    BitVector bits = new BitVector(words.length);
    for (int i = 0; i < words.length; i++) {
      bits.setBit(i, words[i] != 0);
    }
    return bits;
  }

  static int dataBytes(Span span) {
    return span.table().holdsBits() ? (span.count() + 7) / 8 : 2 * span.count();
  }

  static int[] words(Span span, byte[] pdu, int at) {
    int[] words = new int[span.count()];
    for (int i = 0; i < words.length; i++) {
      words[i] =
          span.table().holdsBits() ? (pdu[at + i / 8] >> (i % 8)) & 1 : wordAt(pdu, at + 2 * i);
    }
    return words;
  }

  static int wordAt(byte[] pdu, int at) {
    return (pdu[at] & 0xFF) << 8 | (pdu[at + 1] & 0xFF);
  }
}
