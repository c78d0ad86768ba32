package org.millrig.io.modbus.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import org.millrig.io.modbus.Hex;
import org.millrig.io.modbus.RawPeer;
import org.millrig.io.modbus.wire.Endpoint;

/** A device that a test plays by hand, byte for byte. */
final class ScriptedDevice implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
  private final List<RawPeer> accepted = new ArrayList<>();

  ScriptedDevice() throws IOException {
    listener.setSoTimeout(30_000);
  }

  Endpoint endpoint(boolean rtu) {
    return new Endpoint.Tcp("127.0.0.1", listener.getLocalPort(), rtu);
  }

  RawPeer accept() throws IOException {
    RawPeer peer = new RawPeer(listener.accept());
    accepted.add(peer);
    return peer;
  }

  /** Takes the next Modbus TCP request, which must be this one, and answers it. */
  static void serve(RawPeer master, String request, String reply) throws IOException {
    String frame = master.takeFrame();
    assertThat(frame.substring(12)).isEqualTo(Hex.plain("01" + request));
    master.send(Hex.tcp(Integer.parseInt(frame.substring(0, 4), 16), 1, reply));
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (RawPeer peer : accepted) {
      peer.close();
    }
  }
}
