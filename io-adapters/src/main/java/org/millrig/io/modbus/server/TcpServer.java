package org.millrig.io.modbus.server;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.millrig.io.Adapter;
import org.millrig.io.AdapterOptions;
import org.millrig.io.Daemons;
import org.millrig.io.modbus.wire.Endpoint;
import org.millrig.io.modbus.wire.SocketWire;
import org.millrig.io.modbus.wire.Wire;

/** Accepts masters, up to a limit, and gives each a thread. */
final class TcpServer implements Adapter {
  private static final int BACKLOG = 1_024;
  private static final int FAULT_CHECK_MILLIS = 20;
  private static final Comparator<Conversation> FIRST_TO_GIVE_WAY =
      Comparator.comparing(Conversation::hasSpoken).thenComparingLong(Conversation::heardNanos);

  private final Service service;
  private final ServerSocket listener;
  private final String address;
  private final Set<Conversation> conversations = new HashSet<>();
  private final Thread acceptor = Daemons.named("modbus-accept").newThread(this::acceptAll);

  private TcpServer(Service service, ServerSocket listener, Endpoint.Tcp endpoint) {
    this.service = service;
    this.listener = listener;
    address = endpoint.withPort(listener.getLocalPort()).address();
  }

  static TcpServer listen(Service service, Endpoint.Tcp endpoint) {
    try {
      TcpServer server = new TcpServer(service, bind(endpoint), endpoint);
      server.acceptor.start();
      return server;
    } catch (IOException e) {
      throw AdapterOptions.cannotListen(ModbusServerSpec.NAME, endpoint.host(), endpoint.port(), e);
    }
  }

  private static ServerSocket bind(Endpoint.Tcp endpoint) throws IOException {
    ServerSocket listener = new ServerSocket();
    try {
      listener.setSoTimeout(FAULT_CHECK_MILLIS);
      listener.bind(new InetSocketAddress(endpoint.host(), endpoint.port()), BACKLOG);
      return listener;
    } catch (IOException e) {
      listener.close();
      throw e;
    }
  }

  private void acceptAll() {
    while (!listener.isClosed()) {
      try {
        admit(listener.accept());
      } catch (SocketTimeoutException e) {
        // Nobody came: only the fault below is to be looked at.
      } catch (IOException e) {
        if (!listener.isClosed()) {
          service.error(address, "cannot accept a connection: " + e.getMessage());
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FAULT_CHECK_MILLIS));
        }
      }
      if (service.monitor().faults().dropped()) {
        closeAll();
      }
    }
    closeAll();
  }

  private void admit(Socket socket) throws IOException {
    String host = socket.getInetAddress().getHostAddress();
    List<Subnet> allowed = service.spec().allowed();
    if (!allowed.isEmpty()
        && allowed.stream().noneMatch(net -> net.contains(socket.getInetAddress()))) {
      service.error(host, "turned away: " + host + " is not in the rig's allow list");
      socket.close();
      return;
    }
    try {
      String peer = new Endpoint.Tcp(host, socket.getPort()).address();
      Conversation conversation = new Conversation(service, peer, new SocketWire(socket));
      add(conversation);
      Daemons.named("modbus-" + peer).newThread(() -> serve(conversation)).start();
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  private void serve(Conversation conversation) {
    service.log().event(conversation.peer(), "connected");
    try {
      while (true) {
        conversation.serveNext(Wire.FOREVER);
      }
    } catch (IOException e) {
      service.log().event(conversation.peer(), "disconnected: " + e.getMessage());
    } finally {
      remove(conversation);
    }
  }

  private synchronized void add(Conversation conversation) {
    int limit = service.spec().connectionLimit();
    if (conversations.size() >= limit) {
      Conversation quietest = Collections.min(conversations, FIRST_TO_GIVE_WAY);
      service
          .log()
          .trouble(quietest.peer(), "closed as the longest silent, at max_connections " + limit);
      conversations.remove(quietest);
      quietest.close();
    }
    conversations.add(conversation);
    service.monitor().setConnected(!service.monitor().faults().dropped());
  }

  private synchronized void remove(Conversation conversation) {
    conversation.close();
    conversations.remove(conversation);
    service.monitor().setConnected(!conversations.isEmpty());
  }

  private synchronized void closeAll() {
    conversations.forEach(Conversation::close);
    conversations.clear();
    service.monitor().setConnected(false);
  }

  @Override
  public String address() {
    return address;
  }

  @Override
  public void close() {
    try {
      listener.close();
      // The port is free only once the accepting thread has let go of it.
      acceptor.join();
    } catch (IOException e) {
      service.log().trouble(address, "cannot close: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    service.monitor().close();
  }
}
