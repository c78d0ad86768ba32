package org.millrig.rigs.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.millrig.api.Controller;
import org.millrig.config.rig.Rig;
import org.millrig.core.command.Action;
import org.millrig.core.failure.BadInputException;

class InLoopControllerTest {
  private static final Rig RIG = Bench.rig("plate-mill");

  @Test
  void scansOncePerPeriodAndEchoesTheHeartbeat() {
    List<Double> elapsed = new ArrayList<>();
    Bench bench = new Bench(RIG, scan -> elapsed.add(scan.elapsed()));
    bench.run(0.035);

    assertThat(elapsed).containsExactly(0.0, 0.01, 0.01);
    assertThat(bench.truth("sim.echo")).isEqualTo(30);
  }

  @Test
  void showsReadingsAndNotTheTruth() {
    List<Double> seen = new ArrayList<>();
    Bench bench = new Bench(RIG, scan -> seen.add(scan.read("main.current")));
    bench.apply(Action.BREAK, "main.current", 7);
    bench.run(0.015);

    assertThat(seen).endsWith(7.0);
    assertThat(bench.truth("main.current")).isGreaterThan(80);
  }

  @Test
  void writesACommandAgainWhenSomethingElseHasChangedIt() {
    AtomicBoolean first = new AtomicBoolean(true);
    Bench bench =
        new Bench(
            RIG,
            scan -> {
              if (first.getAndSet(false)) {
                scan.write("main.resistance_setpoint", 99);
              }
            });
    bench.run(0.015);
    bench.set("main.resistance_setpoint", 0.5);
    bench.run(0.01);

    assertThat(bench.truth("main.resistance_setpoint")).isEqualTo(1.2);
  }

  @Test
  void aSilentLinkCarriesNothingUntilItIsMended() {
    Bench bench = new Bench(RIG);
    bench.run(0.1);
    bench.set("modbus.silent", 1);

    assertThat(bench.peak("panel.tripped", 1.5)).isZero();
    bench.set("modbus.silent", 0);
    bench.run(0.02);
    assertThat(bench.truth("panel.trip_code")).isEqualTo(6);
  }

  @Test
  void anOutageThatTheHeartbeatsWrapHidesStillTrips() {
    Bench bench = new Bench(RIG);
    bench.run(0.1);
    bench.set("modbus.dropped", 1);
    bench.run(65.6);
    bench.set("modbus.dropped", 0);

    assertThat(bench.peak("main.breaker_closed", 0.1)).isZero();
    assertThat(bench.truth("panel.trip_code")).isEqualTo(6);
  }

  @Test
  void aSlowLinkLengthensTheScan() {
    List<Double> elapsed = new ArrayList<>();
    Bench bench = new Bench(RIG, scan -> elapsed.add(scan.elapsed()));
    bench.set("modbus.slow", 0.1);
    bench.run(0.5);

    assertThat(elapsed).endsWith(0.2, 0.2);
    assertThat(bench.truth("sim.echo")).isEqualTo(210);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        mistake(scan -> scan.read("main.curent"), "Did you mean 'main.current'?"),
        mistake(scan -> scan.read("main.voltage_dip"), "is a fault"),
        mistake(scan -> scan.write("main.current", 1), "is an output"),
        mistake(scan -> scan.write("main.resistance_setpoint", Double.NaN), "only finite numbers"),
        mistake(scan -> List.of().get(0), "at InLoopControllerTest.java:"));
  }

  private static Arguments mistake(Controller controller, String message) {
    return Arguments.of(controller, message);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void explainsAControllersMistake(Controller controller, String message) {
    assertThatThrownBy(() -> new Bench(RIG, controller).run(0.02))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
