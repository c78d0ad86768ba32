package org.millrig.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.millrig.config.rig.Rigs;
import org.millrig.io.AdapterSpec;
import org.millrig.rigs.cli.Main;

/** Runs millrig for tests: in this JVM, or as the real process through the launcher. */
public final class Millrig implements AutoCloseable {
  /** The checkout; tests run in the module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** How a command ended. */
  public record Result(int status, String out, String err) {
    public JsonNode json() {
      try {
        return new ObjectMapper().readTree(out);
      } catch (JsonProcessingException e) {
        throw new AssertionError("not JSON: " + this, e);
      }
    }

    /** Fails the test unless the status is 0. */
    public Result ok() {
      assertThat(status).as("%s", this).isZero();
      return this;
    }
  }

  private final Process process;
  private final Path out;
  private final Path err;

  private Millrig(ProcessBuilder builder) {
    try {
      out = Files.createTempFile("millrig", ".out");
      err = Files.createTempFile("millrig", ".err");
      out.toFile().deleteOnExit();
      err.toFile().deleteOnExit();
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a command to its end in this JVM. Arguments are turned to text, so paths serve. */
  public static Result run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(
            Stream.of(args).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Result(status, out.toString(), err.toString());
  }

  /** The launcher with these arguments, for a test that must set its folder or environment. */
  public static ProcessBuilder command(Object... args) {
    return new ProcessBuilder(
        Stream.concat(Stream.of(ROOT.resolve("millrig")), Stream.of(args))
            .map(Object::toString)
            .toList());
  }

  /** Starts any program, and returns at once. */
  public static Millrig launch(ProcessBuilder builder) {
    return new Millrig(builder);
  }

  /** Starts the real process, and returns at once. */
  public static Millrig launch(Object... args) {
    return launch(command(args));
  }

  /** Starts the real process, and waits for its {@code ready} line. */
  public static Millrig start(Object... args) {
    return launch(args).awaitReady();
  }

  /** Starts {@code run} on a rig with a sleeping wait and each of its servers on a free port. */
  public static Millrig live(Object rig, Object... more) {
    return start(
        Stream.concat(
                Stream.concat(Stream.of("run", rig), onFreePorts(rig).stream()), Stream.of(more))
            .toArray());
  }

  /** The options that {@link #live} adds. */
  public static List<String> onFreePorts(Object rig) {
    List<String> options = new ArrayList<>(List.of("--wait", "sleep"));
    Rigs.load(rig.toString()).adapters().stream()
        .map(AdapterSpec::name)
        .filter(Set.of("modbus", "opcua", "dashboard")::contains)
        .forEach(name -> options.addAll(List.of("--port", name + "=0")));
    return options;
  }

  public Millrig awaitReady() {
    return awaitOutput(text -> text.lines().anyMatch(line -> line.startsWith("ready")));
  }

  /** Waits until what it has printed, on both streams, passes the test. */
  public Millrig awaitOutput(Predicate<String> test) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      boolean alive = process.isAlive();
      if (test.test(output())) {
        return this;
      }
      if (!alive || System.nanoTime() - deadline > 0) {
        close();
        throw new AssertionError("the awaited output never came:\n" + output());
      }
      LockSupport.parkNanos(20_000_000);
    }
  }

  /** Standard output, then standard error, so far. */
  public String output() {
    return read(out) + read(err);
  }

  public String address(String adapter) {
    return output()
        .lines()
        .filter(line -> line.startsWith(adapter + " "))
        .map(line -> line.substring(adapter.length() + 1))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no address of " + adapter + " in:\n" + output()));
  }

  public int port(String adapter) {
    return Integer.parseInt(address(adapter).replaceAll(".*:(\\d+).*", "$1"));
  }

  public Process process() {
    return process;
  }

  /** Sends a signal such as {@code STOP}. */
  public void signal(String name) {
    launch(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())).await().ok();
  }

  /** Stops it as Ctrl-C would. It uses SIGTERM, since a background job's children ignore SIGINT. */
  public Result interrupt() {
    process.toHandle().destroy();
    return await();
  }

  public Result await() {
    try {
      if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        close();
        throw new AssertionError("the process did not end:\n" + output());
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    return new Result(process.exitValue(), read(out), read(err));
  }

  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As {@code kill -9}. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
