package org.millrig.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** A Modbus master that we did not write, for one register at a time. */
public record Mbpoll(int port) {
  /** Reads an input register as a signed number. */
  public int input(int address) {
    String out = run("-t", "3", "-r", address, "-1", "127.0.0.1").out();
    return (short) Integer.parseInt(out.replaceAll("(?s).*\\[" + address + "]:\\s*(\\d+).*", "$1"));
  }

  public void writeHolding(int address, int value) {
    run("-t", "4", "-r", address, "127.0.0.1", value);
  }

  /** Reads until the register passes the test. */
  public void awaitInput(int address, IntPredicate test) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    for (int value = input(address); !test.test(value); value = input(address)) {
      assertThat(System.nanoTime() - deadline)
          .as("input %d is still %d", address, value)
          .isNegative();
      LockSupport.parkNanos(20_000_000);
    }
  }

  private Millrig.Result run(Object... args) {
    List<String> command =
        Stream.concat(Stream.of("mbpoll", "-0", "-o", "10", "-p", port), Stream.of(args))
            .map(Object::toString)
            .toList();
    return Millrig.launch(new ProcessBuilder(command)).await().ok();
  }
}
