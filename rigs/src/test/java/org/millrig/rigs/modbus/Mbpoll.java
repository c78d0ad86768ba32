package org.millrig.rigs.modbus;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.millrig.rigs.Millrig;

/**
 * The mbpoll program, pointed at one rig. Tables are its own: 0 coil, 1 discrete, 3 input, 4
 * holding.
 */
record Mbpoll(List<String> target) {
  static Mbpoll tcp(Millrig rig) {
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

  double input(int address) {
    return read("-t 3 -r " + address);
  }
}
