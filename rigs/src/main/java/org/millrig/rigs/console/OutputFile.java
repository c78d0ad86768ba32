package org.millrig.rigs.console;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.failure.SurroundingsException;
import org.millrig.io.FileFaults;

/**
 * A file that a command is to write. It is tried before the run, and takes the place of an earlier
 * file only when it is complete. Closing it without a commit leaves nothing behind.
 */
public final class OutputFile implements AutoCloseable {
  private final Path named;
  private final Path target;
  private final Path draft;
  private final Writer writer;

  /** {@code option} names the place for messages. */
  public OutputFile(String option, Path path) {
    named = path;
    if (Files.isDirectory(path)) {
      throw new BadInputException(option, path + " is a folder; name a file.");
    }
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new BadInputException(
          option, "cannot write " + path + ": there is no folder " + folder + ".");
    }
    try {
      boolean exists = Files.exists(path);
      // A device or a pipe cannot be replaced, only written to.
      boolean replaceable = !exists || Files.isRegularFile(path);
      target = exists && replaceable ? path.toRealPath() : path;
      if (exists && !Files.isWritable(target)) {
        throw new SurroundingsException(
            "cannot write " + path + ": it is read-only, or open in another program");
      }
      draft =
          replaceable ? target.resolveSibling(".millrig-" + UUID.randomUUID() + ".part") : target;
      writer = Files.newBufferedWriter(draft);
      if (replaceable) {
        draft.toFile().deleteOnExit();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Null for an option that was not given, which suits try-with-resources. */
  public static @Nullable OutputFile ifGiven(String option, @Nullable Path path) {
    return path == null ? null : new OutputFile(option, path);
  }

  /** Adds text, in UTF-8. */
  public void append(CharSequence text) {
    try {
      writer.append(text);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Adds this last text, and commits. */
  public void write(CharSequence text) {
    append(text);
    commit();
  }

  public void commit() {
    try {
      writer.close();
      if (!draft.equals(target)) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private SurroundingsException failure(IOException e) {
    return new SurroundingsException("cannot write " + named + ": " + FileFaults.reason(e), e);
  }

  @Override
  public void close() {
    try {
      try {
        writer.close();
      } finally {
        if (!draft.equals(target)) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
