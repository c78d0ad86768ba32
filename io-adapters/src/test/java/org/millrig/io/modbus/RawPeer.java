package org.millrig.io.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import org.millrig.io.Adapter;

/** One end of a TCP connection that sends and takes exactly the bytes a test names. */
public final class RawPeer implements AutoCloseable {
  private final Socket socket;

  public RawPeer(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(30_000);
    socket.setTcpNoDelay(true);
  }

  public static RawPeer to(Adapter server) throws IOException {
    int port = Integer.parseInt(server.address().replaceAll(".*:", ""));
    return new RawPeer(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  public void send(String hex) throws IOException {
    socket.getOutputStream().write(Hex.bytes(hex));
  }

  public String take(int count) throws IOException {
    return Hex.text(socket.getInputStream().readNBytes(count));
  }

  /** A whole Modbus TCP frame. */
  public String takeFrame() throws IOException {
    String header = take(6);
    if (header.length() < 12) {
      throw new IOException("closed");
    }
    return header + take(Integer.parseInt(header.substring(8), 16));
  }

  /** The reply's function and data. */
  public String ask(String pdu) throws IOException {
    send(Hex.tcp(7, 1, pdu));
    String reply = takeFrame();
    assertThat(reply).startsWith("00070000");
    return reply.substring(14);
  }

  /** Waits for a byte, or for the other end to close. */
  public boolean isClosedByPeer() throws IOException {
    try {
      return socket.getInputStream().read() < 0;
    } catch (SocketException reset) {
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
