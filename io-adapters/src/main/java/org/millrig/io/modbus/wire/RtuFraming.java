package org.millrig.io.modbus.wire;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * RTU: the unit id, the message and a CRC. Adapters and networks put pauses inside frames, so a
 * frame ends where its function says, and pauses serve only to find a start after damage. Nothing
 * else is taken for a start: the data of a damaged frame could look like a write.
 */
final class RtuFraming extends Framing {
  private static final int SHORTEST = 4;
  private static final int LONGEST = 256;
  private static final int CRC = 2;
  private static final int INCOMPLETE = 0;
  private static final int DAMAGED = -1;

  private final Reading reading;
  private final long framePauseNanos;
  private int afterPause;
  private boolean inDamagedFrame;

  RtuFraming(Endpoint endpoint, Wire wire, Reading reading, Discards discards, LongSupplier clock) {
    super(wire, discards, clock);
    this.reading = reading;
    framePauseNanos = endpoint.framePauseNanos();
  }

  @Override
  void onPiece(int at, long pauseNanos, long ageNanos) {
    if (pauseNanos >= framePauseNanos) {
      inDamagedFrame = false;
      afterPause = at;
    }
    if (inDamagedFrame) {
      drop(count);
    } else if (ageNanos > PATIENCE_NANOS) {
      discard(at, "a frame was cut short");
    }
  }

  @Override
  @Nullable Frame cut() {
    while (count > 0) {
      int length = soundLength(0);
      if (length > 0) {
        Frame frame = new Frame(0, byteAt(0), Arrays.copyOfRange(bytes, 1, length - CRC));
        drop(length);
        return frame;
      }
      if (afterPause > 0 && soundLength(afterPause) > 0) {
        discard(afterPause, "a frame was cut short");
      } else if (length == DAMAGED) {
        inDamagedFrame = afterPause == 0;
        discard(inDamagedFrame ? count : afterPause, "a frame's CRC is wrong");
      } else {
        break;
      }
    }
    return null;
  }

  @Override
  byte[] wrap(Frame frame) {
    int end = 1 + frame.pdu().length;
    byte[] wrapped = new byte[end + CRC];
    wrapped[0] = (byte) frame.unit();
    System.arraycopy(frame.pdu(), 0, wrapped, 1, frame.pdu().length);
    int[] crc = ModbusUtil.calculateCRC(wrapped, 0, end);
    wrapped[end] = (byte) crc[0];
    wrapped[end + 1] = (byte) crc[1];
    return wrapped;
  }

  @Override
  void drop(int length) {
    super.drop(length);
    afterPause = Math.max(0, afterPause - length);
  }

  private void discard(int length, String why) {
    discards.onDiscard(byteAt(0), why);
    drop(length);
  }

  /** The length of the frame that starts at {@code at}, INCOMPLETE or DAMAGED. */
  private int soundLength(int at) {
    int held = count - at;
    if (held < SHORTEST) {
      return INCOMPLETE;
    }
    OptionalInt stated = reading == Reading.REQUESTS ? requestLength(at) : replyLength(at);
    int length = stated.orElse(held);
    if (length > LONGEST) {
      return DAMAGED;
    }
    if (length > held) {
      return INCOMPLETE;
    }
    // A frame's CRC, taken over the frame with that CRC, is zero.
    int[] rest = ModbusUtil.calculateCRC(bytes, at, at + length);
    if (rest[0] == 0 && rest[1] == 0) {
      return length;
    }
    return stated.isPresent() ? DAMAGED : INCOMPLETE;
  }

  private OptionalInt requestLength(int at) {
    return switch (byteAt(at + 1)) {
      case Modbus.READ_COILS,
          Modbus.READ_INPUT_DISCRETES,
          Modbus.READ_MULTIPLE_REGISTERS,
          Modbus.READ_INPUT_REGISTERS,
          Modbus.WRITE_COIL,
          Modbus.WRITE_SINGLE_REGISTER ->
          OptionalInt.of(8);
      case Modbus.WRITE_MULTIPLE_COILS, Modbus.WRITE_MULTIPLE_REGISTERS -> counted(at, 6);
      case Modbus.READ_WRITE_MULTIPLE -> counted(at, 10);
      default -> OptionalInt.empty();
    };
  }

  private OptionalInt replyLength(int at) {
    int function = byteAt(at + 1);
    return switch (function) {
      case Modbus.READ_COILS,
          Modbus.READ_INPUT_DISCRETES,
          Modbus.READ_MULTIPLE_REGISTERS,
          Modbus.READ_INPUT_REGISTERS,
          Modbus.READ_WRITE_MULTIPLE ->
          counted(at, 2);
      default -> OptionalInt.of(function >= Modbus.EXCEPTION_OFFSET ? 5 : 8);
    };
  }

  /**
   * The length of a frame whose byte count lies {@code place} bytes in; the least, until it has
   * come.
   */
  private OptionalInt counted(int at, int place) {
    return OptionalInt.of(place + 1 + (at + place < count ? byteAt(at + place) : 0) + CRC);
  }
}
