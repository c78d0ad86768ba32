package org.millrig.io.recording;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.OptionalInt;
import java.util.zip.CRC32;

/**
 * The hashes of consecutive steps. On disk, big-endian: the first step (8 bytes), the count (4),
 * the hashes (4 each) and a CRC-32 of all those (4).
 */
final class HashBlock {
  static final String FILE = "recorded-hashes.bin";
  private static final int MOST = 1024;
  private static final int HEADER_BYTES = 12;

  private final ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + 4 * MOST + 4);
  private long first;
  private int count;

  /** Whether this step's hash can be added. */
  boolean continuesTo(long step) {
    return count == 0 || (count < MOST && step == end());
  }

  void add(long step, int hash) {
    first = count == 0 ? step : first;
    bytes.putInt(HEADER_BYTES + 4 * count++, hash);
  }

  /** Writes itself, unless it is empty, and becomes empty. */
  void drainTo(OutputStream out) throws IOException {
    if (count > 0) {
      int length = HEADER_BYTES + 4 * count;
      bytes.putLong(0, first).putInt(8, count).putInt(length, checksum(length));
      count = 0;
      out.write(bytes.array(), 0, length + 4);
    }
  }

  /** Becomes the next block; false, and empty, at the end or at one that is torn or damaged. */
  boolean read(DataInputStream in) throws IOException {
    count = 0;
    try {
      in.readFully(bytes.array(), 0, HEADER_BYTES);
      int stated = bytes.getInt(8);
      if (stated < 1 || stated > MOST) {
        return false;
      }
      int length = HEADER_BYTES + 4 * stated;
      in.readFully(bytes.array(), HEADER_BYTES, 4 * stated + 4);
      if (bytes.getInt(length) != checksum(length)) {
        return false;
      }
      first = bytes.getLong(0);
      count = stated;
      return true;
    } catch (EOFException e) {
      return false;
    }
  }

  private int checksum(int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes.array(), 0, length);
    return (int) crc.getValue();
  }

  /** The step after its last. */
  long end() {
    return first + count;
  }

  OptionalInt hashOf(long step) {
    return step >= first && step < end()
        ? OptionalInt.of(bytes.getInt(HEADER_BYTES + 4 * (int) (step - first)))
        : OptionalInt.empty();
  }
}
