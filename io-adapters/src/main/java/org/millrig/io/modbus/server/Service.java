package org.millrig.io.modbus.server;

import org.millrig.core.loop.RigPort;
import org.millrig.io.LinkMonitor;
import org.millrig.io.modbus.wire.LinkLog;

/** What all of a server's connections share. */
record Service(ModbusServerSpec spec, RigPort rig, LinkMonitor monitor, LinkLog log) {
  void error(String peer, String what) {
    monitor.countError();
    log.trouble(peer, what);
  }
}
