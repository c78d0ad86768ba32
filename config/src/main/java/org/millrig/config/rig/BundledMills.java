package org.millrig.config.rig;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.millrig.config.text.TextFile;

/** The mills that ship with millrig. */
public final class BundledMills {
  public static final List<String> NAMES =
      List.of(
          "plate-mill",
          "plate-mill-stepped",
          "plate-mill-liquid",
          "specht-small",
          "specht-large",
          "pilger-mill",
          "hot-strip-stand");

  private BundledMills() {}

  /** The text of one of {@link #NAMES}. */
  public static RigSource source(String name) {
    try (InputStream in =
        BundledMills.class.getResourceAsStream("/org/millrig/mills/" + name + ".yaml")) {
      return new RigSource(
          name, TextFile.decode(name, Objects.requireNonNull(in, name).readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
