package org.millrig.rigs.timing;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells other rigs on this machine that a processor is taken, until closed or the process ends. */
final class CpuClaim {
  // A lock on byte N of a device that anyone may open and nobody uses leaves no file behind.
  private static final Path BOARD = Path.of("/dev/full");

  /** Never closed, because closing any channel to a file frees all of a process's locks on it. */
  private static @Nullable FileChannel board;

  private final FileLock lock;

  private CpuClaim(FileLock lock) {
    this.lock = lock;
  }

  /** Empty if another rig has it, or that cannot be told. */
  static synchronized Optional<CpuClaim> on(int cpu) {
    try {
      if (board == null) {
        board = FileChannel.open(BOARD, StandardOpenOption.WRITE);
      }
      return Optional.ofNullable(board.tryLock(cpu, 1, false)).map(CpuClaim::new);
    } catch (IOException | OverlappingFileLockException e) {
      return Optional.empty();
    }
  }

  int cpu() {
    return (int) lock.position();
  }

  void close() {
    try {
      lock.release();
    } catch (IOException e) {
      // It ends with the process all the same.
    }
  }
}
