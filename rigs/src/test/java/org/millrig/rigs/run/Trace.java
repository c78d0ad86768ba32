package org.millrig.rigs.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A CSV of plain numbers, by column. */
record Trace(List<String> names, List<double[]> rows) {
  static Trace read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    return new Trace(
        List.of(lines.get(0).split(",", -1)),
        lines.stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList());
  }

  double[] column(String name) {
    assertThat(names).contains(name);
    int index = names.indexOf(name);
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }
}
