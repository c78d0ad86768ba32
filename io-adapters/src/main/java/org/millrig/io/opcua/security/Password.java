package org.millrig.io.opcua.security;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.millrig.core.failure.SurroundingsException;

/** Where a password is kept. It is read only when a link is opened, and never held in a rig. */
public sealed interface Password {
  /**
   * Fetches the password.
   *
   * @throws SurroundingsException if it is not there, or is empty
   */
  String read();

  /** The value of an environment variable. */
  record FromEnvironment(String variable) implements Password {
    @Override
    public String read() {
      String password = System.getenv(variable);
      if (password == null || password.isEmpty()) {
        throw new SurroundingsException(
            "the environment variable "
                + variable
                + " should hold an OPC UA password, but is not set. Set it and start again.");
      }
      return password;
    }
  }

  /** The first line of a file. */
  record FromFile(Path file) implements Password {
    @Override
    public String read() {
      String mend = ". Put the OPC UA password on its first line, in UTF-8.";
      try (BufferedReader reader = Files.newBufferedReader(file)) {
        String password = reader.readLine();
        if (password == null || password.isEmpty()) {
          throw new SurroundingsException(file + " holds no password" + mend);
        }
        return password;
      } catch (IOException e) {
        throw new SurroundingsException("cannot read the password file " + file + mend, e);
      }
    }
  }
}
