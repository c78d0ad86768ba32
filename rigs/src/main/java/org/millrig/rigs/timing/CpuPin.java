package org.millrig.rigs.timing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.failure.SurroundingsException;

/**
 * Gives the thread that runs it one processor, and moves the rest of the process off that one.
 * Threads and processes that the others start later stay off it too. Linux only.
 */
public final class CpuPin implements Runnable {
  private static final String OPTION = "--pin";
  private static final String ALLOWED = "Cpus_allowed_list:";

  private final int cpu;
  private final BitSet others;

  /** Throws {@link BadInputException} unless this process may use that processor. */
  public CpuPin(int cpu) {
    String allowed = allowedList();
    others = parse(allowed);
    if (cpu < 0 || !others.get(cpu)) {
      throw new BadInputException(
          OPTION, "this process may not use CPU " + cpu + "; pick one of " + allowed);
    }
    others.clear(cpu);
    this.cpu = cpu;
  }

  @Override
  public void run() {
    keepOff(ProcessHandle.current().pid());
    try {
      Path thread = Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName();
      require(taskset("-pc", Integer.toString(cpu), thread.toString()));
    } catch (IOException e) {
      require(Optional.of("/proc/thread-self cannot be read"));
    }
  }

  /** Moves every thread of a process to the other processors, if there are any. */
  public void keepOff(long process) {
    String list = others.stream().mapToObj(Integer::toString).collect(Collectors.joining(","));
    // It gives up at a thread that ends meanwhile, so it gets a second try.
    if (!others.isEmpty() && taskset("-apc", list, Long.toString(process)).isPresent()) {
      require(taskset("-apc", list, Long.toString(process)));
    }
  }

  private void require(Optional<String> complaint) {
    if (complaint.isPresent()) {
      throw new SurroundingsException(
          "cannot pin the step thread to CPU "
              + cpu
              + ": "
              + complaint.get()
              + ". Mend that, or leave out "
              + OPTION
              + ".");
    }
  }

  /** Java 17 cannot set an affinity by itself. Returns the tool's complaint, if any. */
  private static Optional<String> taskset(String flags, String cpus, String id) {
    try {
      Process process =
          new ProcessBuilder("taskset", flags, cpus, id)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.onExit().join().exitValue() == 0
          ? Optional.empty()
          : Optional.of(errors.strip());
    } catch (IOException e) {
      return Optional.of("taskset, from util-linux, cannot be run");
    }
  }

  private static String allowedList() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
      return lines
          .filter(line -> line.startsWith(ALLOWED))
          .map(line -> line.substring(ALLOWED.length()).strip())
          .findFirst()
          .orElseThrow(IOException::new);
    } catch (IOException e) {
      throw new BadInputException(OPTION, "pinning works on Linux only; leave it out");
    }
  }

  /** Reads the kernel's form, such as {@code 0-3,8}. */
  static BitSet parse(String list) {
    BitSet cpus = new BitSet();
    for (String range : list.split(",", -1)) {
      String[] ends = range.split("-", -1);
      cpus.set(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]) + 1);
    }
    return cpus;
  }
}
