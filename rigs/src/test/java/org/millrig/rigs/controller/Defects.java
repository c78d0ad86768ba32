package org.millrig.rigs.controller;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.millrig.api.Controller;
import org.millrig.api.Scan;
import org.millrig.config.rig.Rig;
import org.millrig.config.rig.RigOverride;
import org.millrig.config.rig.RigVariants;

/** For each acceptance scenario, a controller with the one defect that it is there to catch. */
final class Defects {
  /** By the scenario's folder and file stem. */
  static final Map<String, Function<Rig, Controller>> BY_SCENARIO =
      Map.ofEntries(
          Map.entry("stepped/start", Defects::withTwoStepsSwapped),
          Map.entry("stepped/stop", misreading("panel.stop", pressed -> 0)),
          Map.entry("stepped/interlock-contactor", trustingTheCoilOf("main.contactor_1")),
          Map.entry(
              "stepped/interlock-hot", setTo("controller.trips.restart_temperature", "350 degC")),
          Map.entry("stepped/trip-emergency-stop", Defects::restartingOnReset),
          Map.entry("stepped/trip-stall", setTo("controller.trips.stall_speed", "0 rpm")),
          Map.entry(
              "stepped/trip-temperature",
              misreading("main.resistor_temperature", kelvin -> kelvin - 273.15)),
          Map.entry("stepped/trip-contactor-dead", trustingTheCoilOf("main.contactor_1")),
          Map.entry("stepped/trip-contactor-welded", trustingTheCoilOf("main.contactor_1")),
          Map.entry("stepped/trip-breaker", setTo("controller.trips.mismatch_time", "1 h")),
          Map.entry("stepped/trip-current-lost", setTo("controller.trips.undercurrent", "0 A")),
          Map.entry("stepped/trip-heartbeat", Defects::ignoringTheHeartbeat),
          Map.entry("stepped/link-loss", Defects::ignoringTheHeartbeat),
          Map.entry("liquid/start", misreading("main.current", amperes -> 0.8 * amperes)),
          Map.entry("liquid/interlock-electrodes", misreading("main.electrodes_raised", on -> 1)),
          Map.entry("liquid/interlock-level", misreading("main.level_ok", on -> 1)),
          Map.entry("liquid/trip-level", misreading("main.level_ok", on -> 1)),
          Map.entry(
              "liquid/trip-electrodes-jammed", setTo("controller.trips.mismatch_time", "1 h")),
          Map.entry("continuous/rolling-cycle", setTo("controller.current_limit", "550 A")),
          Map.entry(
              "continuous/trip-overcurrent",
              misreading("main.current", amperes -> Math.min(700, amperes))),
          Map.entry("continuous/interlock-resistance", setTo("motors.main.resistor.lag", "0 s")),
          Map.entry("continuous/voltage-dip", setTo("controller.trips.undercurrent", "78 A")));

  private Defects() {}

  /** The controller goes by this value; the mill is left as it is. */
  private static Function<Rig, Controller> setTo(String path, String value) {
    return rig ->
        ReferenceController.of(
            new RigVariants(rig.source()).with(List.of(new RigOverride(path, value))));
  }

  private static Function<Rig, Controller> misreading(String name, DoubleUnaryOperator error) {
    return rig ->
        new Miswired(rig) {
          @Override
          public double read(String signal) {
            return signal.equals(name)
                ? error.applyAsDouble(super.read(signal))
                : super.read(signal);
          }
        };
  }

  private static Function<Rig, Controller> trustingTheCoilOf(String contactor) {
    return rig ->
        new Miswired(rig) {
          @Override
          public double read(String signal) {
            return signal.equals(contactor + "_closed") ? written(contactor) : super.read(signal);
          }
        };
  }

  private static Controller withTwoStepsSwapped(Rig rig) {
    return new Miswired(rig) {
      @Override
      String terminal(String signal) {
        return signal.contains("_2") ? signal.replace("_2", "_3") : signal.replace("_3", "_2");
      }
    };
  }

  /** Once it has been emergency-stopped, it presses its own start button when it is ready. */
  private static Controller restartingOnReset(Rig rig) {
    return new Miswired(rig) {
      private boolean stopped;

      @Override
      public double read(String signal) {
        stopped |= super.read("panel.emergency_stop") != 0;
        return stopped && signal.equals("panel.start")
            ? written("panel.ready")
            : super.read(signal);
      }
    };
  }

  private static Controller ignoringTheHeartbeat(Rig rig) {
    return new Miswired(rig) {
      @Override
      public void heartbeatStopped(Scan scan) {}
    };
  }
}
