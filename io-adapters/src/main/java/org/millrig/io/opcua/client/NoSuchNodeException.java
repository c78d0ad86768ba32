package org.millrig.io.opcua.client;

import java.io.IOException;

/** The server answers, but has no number or boolean at this address. */
public final class NoSuchNodeException extends IOException {
  private static final long serialVersionUID = 1;

  private final String reason;

  NoSuchNodeException(NodeAddress address, String reason) {
    super(address.text() + ": " + reason);
    this.reason = reason;
  }

  /** The message without the address. */
  String reason() {
    return reason;
  }
}
