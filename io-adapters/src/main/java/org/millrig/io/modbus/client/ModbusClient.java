package org.millrig.io.modbus.client;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.millrig.core.loop.RigPort;
import org.millrig.io.Adapter;
import org.millrig.io.BackOff;
import org.millrig.io.Daemons;
import org.millrig.io.LinkMonitor;
import org.millrig.io.modbus.wire.Endpoint;
import org.millrig.io.modbus.wire.LinkLog;

/** Polls one device on a thread of its own, and tries again for as long as it fails. */
final class ModbusClient implements Adapter {
  private static final long FAULT_CHECK_MILLIS = 20;

  private final long periodNanos;
  private final String address;
  private final Line line;
  private final LinkMonitor monitor;
  private final LinkLog log;
  private final Poll poll;
  private final Thread thread;
  private volatile boolean closed;

  private ModbusClient(ModbusClientSpec spec, Endpoint endpoint, RigPort rig, LinkLog log) {
    this.log = log;
    periodNanos = spec.poll().toNanos();
    address = endpoint.address();
    line = Line.to(endpoint, spec.timeout());
    monitor = new LinkMonitor(rig, spec.name());
    poll = new Poll(spec, address, line.master(), rig, monitor, log);
    thread = Daemons.named(spec.name()).newThread(this::pollAlways);
  }

  static ModbusClient start(ModbusClientSpec spec, Endpoint endpoint, RigPort rig, LinkLog log) {
    ModbusClient client = new ModbusClient(spec, endpoint, rig, log);
    client.thread.start();
    return client;
  }

  private void pollAlways() {
    BackOff backOff = new BackOff();
    long due = System.nanoTime();
    try {
      while (!closed) {
        pollOnce(backOff);
        // Missed polls are not made up: only the present values matter.
        due = Math.max(due + periodNanos, System.nanoTime());
        while (!closed && due - System.nanoTime() > 0) {
          LockSupport.parkNanos(due - System.nanoTime());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      line.close();
    }
  }

  private void pollOnce(BackOff backOff) throws InterruptedException {
    LinkMonitor.Faults faults = monitor.faults();
    if (faults.dropped()) {
      line.hangUp();
      monitor.setConnected(false);
      Thread.sleep(FAULT_CHECK_MILLIS);
      return;
    }
    try {
      poll.run(faults);
      monitor.setConnected(true);
      backOff.reset();
    } catch (IOException e) {
      if (!closed) {
        monitor.countError();
        monitor.setConnected(false);
        log.trouble(address, e.getMessage() + "; trying again");
        backOff.sleep();
      }
    }
  }

  @Override
  public String address() {
    return address;
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    line.hangUp();
    monitor.close();
  }
}
