package org.millrig.io;

import java.util.Map;
import org.millrig.core.failure.SurroundingsException;

/**
 * What the command line says about adapters.
 *
 * @param ports by adapter name, in place of the rig's; 0 takes any free port
 * @param logTraffic log every request and reply, decoded
 */
public record AdapterOptions(Map<String, Integer> ports, boolean logTraffic) {
  public static final AdapterOptions NONE = new AdapterOptions(Map.of(), false);

  public int port(String adapter, int inRig) {
    return ports.getOrDefault(adapter, inRig);
  }

  /** The failure to report when a server cannot listen. */
  public static SurroundingsException cannotListen(
      String adapter, String host, int port, Throwable cause) {
    Throwable root = cause;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason = String.valueOf(root.getMessage());
    return new SurroundingsException(
        adapter
            + " cannot listen on "
            + host
            + " port "
            + port
            + ": "
            + (reason.contains("in use") ? "the port is in use" : reason)
            + ". Pick another with --port "
            + adapter
            + "=PORT (0 takes any free one), or change it in the rig file.",
        cause);
  }
}
