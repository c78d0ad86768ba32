package org.millrig.io.opcua.client;

import java.net.URI;
import java.time.Duration;
import org.millrig.io.opcua.security.SecuritySpec;

/**
 * A server to connect to.
 *
 * @param url its host and port are used whatever the server advertises
 * @param timeout how long a reply may take; connecting is given at least ten seconds
 */
public record RemoteServer(URI url, SecuritySpec security, Duration timeout) {
  private static final int DEFAULT_PORT = 4840;
  private static final Duration LEAST_TO_CONNECT = Duration.ofSeconds(10);

  /** An unsecured server, at an address such as {@code opc.tcp://127.0.0.1:4840}. */
  public static RemoteServer unsecured(String url, Duration timeout) {
    return new RemoteServer(URI.create(url), SecuritySpec.none(), timeout);
  }

  int port() {
    return url.getPort() < 0 ? DEFAULT_PORT : url.getPort();
  }

  /** A small PLC takes seconds over the keys of a secure channel. */
  Duration connectTimeout() {
    return timeout.compareTo(LEAST_TO_CONNECT) > 0 ? timeout : LEAST_TO_CONNECT;
  }
}
