package org.millrig.io.dashboard;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.millrig.core.failure.SurroundingsException;
import org.millrig.io.FileFaults;

/** Where the dashboard's token is kept. It is read only when the dashboard opens. */
public sealed interface Token {
  /** Long enough that it cannot be guessed by trying. */
  int SHORTEST = 16;

  /**
   * Fetches the token.
   *
   * @throws SurroundingsException if it is not there, or is too short
   */
  String read();

  /** The value of an environment variable. */
  record FromEnvironment(String variable) implements Token {
    @Override
    public String read() {
      return checked(System.getenv(variable), "the environment variable " + variable);
    }
  }

  /** The first line of a file. */
  record FromFile(Path file) implements Token {
    @Override
    public String read() {
      try (BufferedReader reader = Files.newBufferedReader(file)) {
        return checked(reader.readLine(), "the first line of " + file);
      } catch (IOException e) {
        throw new SurroundingsException(
            "cannot read the dashboard's token from "
                + file
                + ": "
                + FileFaults.reason(e)
                + ". Put the token on that file's first line, in UTF-8.",
            e);
      }
    }
  }

  private static String checked(@Nullable String text, String where) {
    // Windows editors put a byte order mark first.
    String token = text == null ? "" : text.replace("\uFEFF", "").strip();
    if (token.length() < SHORTEST) {
      throw new SurroundingsException(
          where
              + " should hold the dashboard's token, but is "
              + (token.isEmpty() ? "empty" : "too short")
              + ". Give it "
              + SHORTEST
              + " characters or more, such as the output of: openssl rand -hex 16");
    }
    return token;
  }
}
