package org.millrig.rigs.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.millrig.rigs.Millrig;

/**
 * The mbpoll program, pointed at one rig. Tables are its own: 0 coil, 1 discrete, 3 input, 4
 * holding.
 */
public record Mbpoll(List<String> target) {
  public static Mbpoll tcp(Millrig rig) {
    return new Mbpoll(List.of("-o", "10", "-p", String.valueOf(rig.port("modbus")), "127.0.0.1"));
  }

  static Mbpoll rtu(Path device, int unit, int timeoutSeconds) {
    return new Mbpoll(
        List.of(
            "-o",
            "" + timeoutSeconds,
            "-m",
            "rtu",
            "-P",
            "none",
            "-a",
            "" + unit,
            device.toString()));
  }

  /** Options, then any values to write. */
  Millrig.Result run(String options, Object... values) {
    return Peers.program(
            Stream.of(List.of(("mbpoll -0 -1 " + options).split(" ")), target, List.of(values))
                .flatMap(List::stream)
                .toArray())
        .await();
  }

  /** One value; an unsigned register, unless the options say otherwise. */
  double read(String options) {
    String line =
        run(options)
            .ok()
            .out()
            .lines()
            .filter(text -> text.startsWith("["))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(line.replaceAll("\\[\\d+]:\\s*(\\S+).*", "$1"));
  }

  public void writeHolding(int address, long value) {
    run("-t 4 -r " + address, value).ok();
  }

  /** Reads until the register passes the test. */
  public void awaitInput(int address, DoublePredicate test) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    for (double value = input(address); !test.test(value); value = input(address)) {
      assertThat(System.nanoTime() - deadline)
          .as("input %d is still %s", address, value)
          .isNegative();
      LockSupport.parkNanos(20_000_000);
    }
  }

  public double input(int address) {
    return read("-t 3 -r " + address);
  }
}
