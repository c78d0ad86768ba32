package org.millrig.io.modbus.client;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.millrig.io.modbus.wire.Endpoint;

/** A device's use of a master. Devices on one RTU line share theirs, and so take turns. */
final class Line implements AutoCloseable {
  private static final Map<Endpoint, Line> SHARED = new HashMap<>();

  private final Endpoint endpoint;
  private final Master master;
  private int users;

  private Line(Endpoint endpoint, Duration timeout) {
    this.endpoint = endpoint;
    master = new Master(endpoint, timeout);
  }

  static Line to(Endpoint endpoint, Duration timeout) {
    synchronized (SHARED) {
      Line line =
          endpoint.rtu()
              ? SHARED.computeIfAbsent(endpoint, unused -> new Line(endpoint, timeout))
              : new Line(endpoint, timeout);
      line.users++;
      return line;
    }
  }

  Master master() {
    return master;
  }

  /** Disconnects, unless other devices need the line. */
  void hangUp() {
    synchronized (SHARED) {
      if (users <= 1) {
        master.close();
      }
    }
  }

  @Override
  public void close() {
    synchronized (SHARED) {
      hangUp();
      if (--users == 0) {
        SHARED.remove(endpoint);
      }
    }
  }
}
