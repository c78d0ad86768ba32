package org.millrig.io.modbus.client;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import org.millrig.io.modbus.wire.Frame;
import org.millrig.io.modbus.wire.Framing;
import org.millrig.io.modbus.wire.Request;

/** The time that a reply may take, counted from {@code startNanos}. */
record Deadline(long startNanos, int millis) {
  static Deadline after(int millis) {
    return new Deadline(System.nanoTime(), millis);
  }

  /** The next frame, if it comes in time. */
  Frame await(Framing link, Request awaited) throws IOException {
    long left = millis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    Frame reply = left <= 0 ? null : link.next((int) left);
    if (reply == null) {
      throw new SocketTimeoutException("no reply within " + millis + " ms to " + awaited);
    }
    return reply;
  }
}
