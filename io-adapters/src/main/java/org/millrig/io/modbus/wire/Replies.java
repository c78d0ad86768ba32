package org.millrig.io.modbus.wire;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ReadCoilsResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.Arrays;
import org.millrig.io.modbus.map.Span;

/** Replies to and from bytes. */
public final class Replies {
  // A write's reply repeats its function, its address, and its quantity or single value.
  private static final int RECEIPT_LENGTH = 5;

  private Replies() {}

  /** The reply to a request that was carried out, and read these words. */
  public static byte[] encode(Request request, byte[] requestPdu, int[] words) {
    Span read = request.read();
    if (read == null) {
      return Arrays.copyOf(requestPdu, RECEIPT_LENGTH);
    }
    if (!read.table().holdsBits()) {
      return Pdu.of(request.function(), new ReadMultipleRegistersResponse(Pdu.registers(words)));
    }
    ReadCoilsResponse bits = new ReadCoilsResponse(words.length);
    for (int i = 0; i < words.length; i++) {
      bits.setCoilStatus(i, words[i] != 0);
    }
    return Pdu.of(request.function(), bits);
  }

  public static byte[] encode(int function, Refusal refusal) {
    return Pdu.of(
        function | Modbus.EXCEPTION_OFFSET, new ExceptionResponse(function, refusal.code()));
  }

  /**
   * The words that were read; none for a write.
   *
   * @throws Refusal for an exception reply
   * @throws ProtocolException if it is not the whole answer to this request
   */
  public static int[] decode(Request request, byte[] requestPdu, byte[] pdu) throws IOException {
    int function = pdu[0] & 0xFF;
    if (function == (request.function() | Modbus.EXCEPTION_OFFSET) && pdu.length == 2) {
      throw new Refusal(pdu[1] & 0xFF, request.toString());
    }
    Span read = request.read();
    if (read == null) {
      if (Arrays.equals(pdu, 0, pdu.length, requestPdu, 0, RECEIPT_LENGTH)) {
        return Request.NO_WORDS;
      }
    } else if (function == request.function()) {
      int bytes = Pdu.dataBytes(read);
      if (pdu.length == 2 + bytes && (pdu[1] & 0xFF) == bytes) {
        return Pdu.words(read, pdu, 2);
      }
    }
    throw new ProtocolException("the reply does not fit " + request);
  }
}
