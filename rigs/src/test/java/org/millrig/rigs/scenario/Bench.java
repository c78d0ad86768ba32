package org.millrig.rigs.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes scenarios for the test rig. */
public final class Bench {
  static final Path FOLDER = Path.of("src/test/resources/scenarios").toAbsolutePath();

  private Bench() {}

  /** A file of a format line, a rig line, and then the body. */
  public static Path write(Path folder, String name, String body) {
    try {
      return Files.writeString(
          folder.resolve(name), "format: 1\nrig: '" + FOLDER.resolve("bench.yaml") + "'\n" + body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
