package org.millrig.rigs.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.millrig.config.controller.ControllerSettings;
import org.millrig.config.rig.Rigs;

/** No Structured Text compiler is at hand here, so this only keeps the constants from drifting. */
class PlcProgramTest {
  private static final double ZERO_CELSIUS = 273.15;

  @ParameterizedTest
  @CsvSource({"plate-mill, GRID", "plate-mill-stepped, GRID", "plate-mill-liquid, LIQUID"})
  void itsSettingsAreTheBundledMills(String mill, String heat) throws IOException {
    Map<String, Double> constants =
        Pattern.compile("([A-Z_]+) : LREAL := ([\\d.]+);")
            .matcher(Files.readString(Path.of("plc/rotor_resistor.st")))
            .results()
            .collect(
                Collectors.toMap(match -> match.group(1), match -> Double.valueOf(match.group(2))));
    ControllerSettings settings = ReferenceController.settingsOf(Rigs.load(mill));
    ControllerSettings.Trips trips = settings.trips();

    Map.ofEntries(
            Map.entry("START_CURRENT", settings.startCurrent()),
            Map.entry("CURRENT_LIMIT", settings.currentLimit()),
            Map.entry("RESPONSE", settings.response()),
            Map.entry("GAIN", settings.gain()),
            Map.entry("MIN_RESISTANCE", settings.minResistance()),
            Map.entry("STEP_TIME", settings.stepTime()),
            Map.entry("WINDING", settings.windingResistance()),
            Map.entry("MAX_RESISTANCE", settings.motor().resistor().max()),
            Map.entry("OVERCURRENT", trips.overcurrent()),
            Map.entry("OVERCURRENT_TIME", trips.overcurrentTime()),
            Map.entry("UNDERCURRENT", trips.undercurrent()),
            Map.entry("STALL_SPEED", trips.stallSpeed() * 30 / Math.PI),
            Map.entry("STALL_TIME", trips.stallTime()),
            Map.entry(heat + "_TEMPERATURE", trips.temperature() - ZERO_CELSIUS),
            Map.entry(heat + "_RESTART_TEMPERATURE", trips.restartTemperature() - ZERO_CELSIUS),
            Map.entry("MISMATCH_TIME", trips.mismatchTime()),
            Map.entry("HEARTBEAT_TIMEOUT", trips.heartbeatTimeout()))
        .forEach(
            (name, value) ->
                assertThat(constants.get(name)).as(name).isCloseTo(value, within(1e-9)));
  }
}
