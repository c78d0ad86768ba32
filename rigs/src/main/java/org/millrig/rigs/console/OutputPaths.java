package org.millrig.rigs.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.millrig.config.rig.Rig;
import org.millrig.config.rig.RigSource;
import org.millrig.core.failure.BadInputException;

/** The paths that a command is to write, none of which may be another of them, or an input. */
public final class OutputPaths {
  private final Map<String, Path> byOption = new LinkedHashMap<>();

  /** Null for an option that was not given. */
  public OutputPaths add(String option, @Nullable Path path) {
    if (path == null) {
      return this;
    }
    // As when the option's own value was forgotten, and the shell's first *.yaml took its place.
    if (Files.exists(path) && path.toString().matches("(?i).*\\.ya?ml")) {
      throw new BadInputException(
          option, path + " looks like an input, a rig or a scenario; name another file.");
    }
    byOption.forEach(
        (earlier, taken) -> {
          if (same(taken, path)) {
            throw new BadInputException(
                option, "this is the same file as " + earlier + "; name another.");
          }
        });
    byOption.put(option, path);
    return this;
  }

  /** Refuses a path that is the rig's file, or one that it refers to. */
  public void spare(Rig rig) {
    RigSource source = rig.source();
    List<Path> inputs =
        Stream.concat(
                Stream.of(Path.of(source.name())),
                source.files().keySet().stream().map(source.folder()::resolve))
            .toList();
    byOption.forEach(
        (option, path) -> {
          if (Files.exists(path) && inputs.stream().anyMatch(input -> same(input, path))) {
            throw new BadInputException(
                option, path + " is an input of this run; name another file.");
          }
        });
  }

  private static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one.toAbsolutePath().normalize(), other.toAbsolutePath().normalize());
    } catch (IOException missing) {
      return false;
    }
  }
}
