package org.millrig.rigs.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.millrig.config.rig.BundledMills;
import org.millrig.config.rig.Rig;
import org.millrig.config.rig.Rigs;
import org.millrig.core.signal.Signal;
import org.millrig.io.Point;
import org.millrig.rigs.Millrig;

class InitCommandTest {
  @TempDir Path temp;

  static List<String> mills() {
    return BundledMills.NAMES;
  }

  @ParameterizedTest
  @MethodSource("mills")
  void writesTheSameMillWithEverySignalMapped(String mill) {
    Path file = temp.resolve("stand #2 $1.yaml");
    Millrig.run("init", file, "--from", mill).ok();
    Rig rig = Rigs.load(file.toString());

    assertThat(rig.name()).isEqualTo("stand #2 $1");
    assertThat(rig.warnings()).isEmpty();
    assertThat(rig.simulation()).isEqualTo(Rigs.load(mill).simulation());
    assertThat(rig.adapters().get(0).points(rig.signals()))
        .extracting(Point::signal)
        .containsAll(
            rig.signals().all().stream()
                .filter(signal -> signal.isInput() || signal.role() == Signal.Role.OUTPUT)
                .toList());
  }

  @Test
  void pointsEditorsAtASchemaBesideTheFile() throws IOException {
    Millrig.run("init", temp.resolve("rig.yaml")).ok();
    Path schema =
        temp.resolve(
            Files.readAllLines(temp.resolve("rig.yaml"))
                .get(0)
                .replace("# yaml-language-server: $schema=", ""));

    List<String> others =
        new ObjectMapper()
            .readTree(schema.toFile()).findValuesAsText("$ref").stream()
                .filter(reference -> !reference.startsWith("#"))
                .toList();
    assertThat(others).isNotEmpty().allMatch(other -> Files.exists(schema.resolveSibling(other)));
  }

  @Test
  void replacesAFileOnlyWhenForced() throws IOException {
    Path file = Files.writeString(temp.resolve("rig.yaml"), "my work");

    assertThat(Millrig.run("init", file).status()).isEqualTo(2);
    assertThat(file).hasContent("my work");
    Millrig.run("init", file, "--force", "--no-schemas").ok();
    assertThat(Files.readString(file)).contains("masses:");
    assertThat(temp.resolve("millrig-schemas")).doesNotExist();
  }
}
