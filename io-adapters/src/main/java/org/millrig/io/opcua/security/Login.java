package org.millrig.io.opcua.security;

import org.millrig.io.secret.Secret;

/** A user's name, and where that user's password is kept. */
public record Login(String user, Secret password) {
  /** Fetches the password, or throws a SurroundingsException. */
  public String readPassword() {
    return password.read("an OPC UA password");
  }
}
