package org.millrig.io;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The names by which this machine can be reached. */
public final class HostNames {
  private HostNames() {}

  /** The machine's name, then its IPv4 addresses, then {@code localhost}. */
  public static List<String> ofThisMachine() {
    Set<String> names = new LinkedHashSet<>();
    name().ifPresent(names::add);
    names.addAll(addresses());
    names.add("localhost");
    return List.copyOf(names);
  }

  /** Whether a host, as written, can only mean this machine. Asks no name server. */
  public static boolean isLoopback(String host) {
    return host.matches("(?i)localhost|::1|127(\\.\\d{1,3}){3}");
  }

  /** Whether a host, as written, means every interface. */
  public static boolean isWildcard(String host) {
    return host.matches("\\[?[0.:]+]?");
  }

  private static Optional<String> name() {
    try {
      return Optional.of(InetAddress.getLocalHost().getHostName());
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  private static List<String> addresses() {
    try {
      return NetworkInterface.networkInterfaces()
          .flatMap(NetworkInterface::inetAddresses)
          .filter(Inet4Address.class::isInstance)
          .map(InetAddress::getHostAddress)
          .toList();
    } catch (SocketException e) {
      return List.of();
    }
  }
}
