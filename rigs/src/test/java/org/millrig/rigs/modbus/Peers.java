package org.millrig.rigs.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.millrig.rigs.Millrig;

/** Starts the Modbus programs that we did not write, each on loopback or a pty. */
final class Peers {
  private Peers() {}

  /** Copies a test resource into the folder, replacing each first word of a pair by the second. */
  static Path copy(String resource, Path folder, Object... pairs) throws IOException {
    try (InputStream in = Peers.class.getResourceAsStream(resource)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      for (int i = 0; i < pairs.length; i += 2) {
        text = text.replace(pairs[i].toString(), pairs[i + 1].toString());
      }
      return Files.writeString(folder.resolve(resource), text);
    }
  }

  static Millrig program(Object... words) {
    return Millrig.launch(new ProcessBuilder(Stream.of(words).map(Object::toString).toList()));
  }

  /** The libmodbus master, compiled. */
  static Path plc(Path folder) throws IOException {
    Path plc = folder.resolve("plc");
    program("gcc", "-Wall", "-Werror", "-o", plc, copy("plc.c", folder), "-lmodbus").await().ok();
    return plc;
  }

  /** With Debian's own Python, which has pymodbus. */
  static Millrig python(String script, Path folder, Object... args) throws IOException {
    Path file =
        Files.exists(folder.resolve(script)) ? folder.resolve(script) : copy(script, folder);
    return program(Stream.concat(Stream.of("/usr/bin/python3", file), Stream.of(args)).toArray());
  }

  /** A null-modem cable between {@code rig-end} and {@code peer-end} in the folder. */
  static Millrig cable(Path folder) {
    return program("socat", "-d", "-d", end(folder, "rig-end"), end(folder, "peer-end"))
        .awaitOutput(text -> text.contains("starting data transfer loop"));
  }

  private static String end(Path folder, String name) {
    return "pty,raw,echo=0,link=" + folder.resolve(name);
  }

  static void eventually(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left waiting until " + what).isPositive();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
    }
  }
}
