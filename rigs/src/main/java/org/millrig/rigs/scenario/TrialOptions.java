package org.millrig.rigs.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.millrig.api.Controller;
import org.millrig.config.rig.Rig;
import org.millrig.config.scenario.ControllerChoice;
import org.millrig.config.scenario.Faults;
import org.millrig.config.scenario.Scenario;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.failure.Problem;
import org.millrig.io.AdapterOptions;
import org.millrig.io.AdapterSpec;
import org.millrig.io.recording.Recorder;
import org.millrig.rigs.console.Durations;
import org.millrig.rigs.console.LiveOptions;
import org.millrig.rigs.console.LockstepOptions;
import org.millrig.rigs.controller.ReferenceController;
import org.millrig.rigs.controller.UserController;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how scenarios are run. It refuses all that it can before any has begun. */
final class TrialOptions {
  @Mixin private LockstepOptions lockstepOptions;

  @Option(
      names = "--real-time",
      description = "Run by the wall clock. This is the default for a command or an external PLC.")
  private boolean realTime;

  @Option(
      names = "--over",
      paramLabel = "modbus|opcua",
      description = "The protocol of the built-in controller or a class, in lockstep or real time.")
  private @Nullable String over;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description =
          "How long a controller may take to connect, to echo, or over one scan. Default: 30s.")
  private String timeout = "30s";

  @Option(
      names = "--record",
      paramLabel = "DIR",
      description = "Record each scenario, for replay, in a folder of its own under DIR.")
  private @Nullable Path record;

  @Mixin private LiveOptions live;

  List<Trial> trials(List<Scenario> scenarios) {
    if (lockstepOptions.pace().isPresent() && realTime) {
      throw new BadInputException("--lockstep", "give either this or --real-time.");
    }

    List<Trial> trials = new ArrayList<>();
    Set<Problem> problems = new LinkedHashSet<>();
    Set<String> folders = new HashSet<>();
    for (Scenario scenario : scenarios) {
      try {
        trials.add(trial(scenario, recording(scenario, folders)));
      } catch (BadInputException e) {
        problems.addAll(e.problems());
      }
    }
    if (!problems.isEmpty()) {
      throw new BadInputException(List.copyOf(problems));
    }
    return trials;
  }

  private Trial trial(Scenario scenario, Optional<Path> recording) {
    Rig rig = scenario.rig();
    long timeoutNanos = Durations.steps("--timeout", timeout, 1);
    boolean lockstep = lockstepOptions.pace().isPresent();
    Optional<Controller> controller = controller(scenario);
    boolean none = scenario.controller() instanceof ControllerChoice.None;
    if (over != null && (controller.isEmpty() || !(lockstep || realTime))) {
      throw new BadInputException(
          "--over",
          "this is for the built-in controller or a class, with --lockstep or --real-time.");
    }
    if (!lockstep && !realTime && (none || controller.isPresent())) {
      return Trial.inVirtualTime(scenario, controller, timeoutNanos, recording);
    }
    if (none && lockstep) {
      throw new BadInputException(
          scenario.file(), "lockstep needs a controller, and this names none. Give --controller.");
    }
    if (!none && Faults.controllerLinks(rig.signals()).isEmpty()) {
      throw new BadInputException(
          rig.source().name(),
          "a controller cannot reach this rig. Give it a modbus or an opcua section.");
    }
    AdapterOptions options = live.adapterOptions(rig);
    List<AdapterSpec> adapters = rig.adapters();
    if (controller.isPresent()) {
      adapters = ownAdapters(rig, options.ports().keySet());
      Map<String, Integer> ports = new HashMap<>(options.ports());
      ports.putIfAbsent(adapters.get(0).name(), 0);
      options = new AdapterOptions(ports, options.logTraffic());
    }
    return new Trial(
        scenario,
        lockstepOptions.pace().orElseGet(() -> live.pace(rig)),
        controller,
        adapters,
        options,
        live.pin(),
        timeoutNanos,
        recording);
  }

  /** The controller, if it runs in this JVM; a program is only checked. */
  private static Optional<Controller> controller(Scenario scenario) {
    ControllerChoice choice = scenario.controller();
    if (choice instanceof ControllerChoice.BuiltIn) {
      return Optional.of(ReferenceController.of(scenario.rig()));
    }
    if (choice instanceof ControllerChoice.JavaClass type) {
      return Optional.of(
          UserController.load(type.name(), type.classpath(), type.origin().toString()));
    }
    if (choice instanceof ControllerChoice.Program program) {
      Placeholders.check(program, scenario.rig());
    }
    return Optional.empty();
  }

  /** The server for a controller of our own, and then any others that were given a port. */
  private List<AdapterSpec> ownAdapters(Rig rig, Set<String> withPorts) {
    List<String> wanted = over == null ? List.of("modbus", "opcua") : List.of(over);
    AdapterSpec server =
        Stream.of("modbus", "opcua")
            .filter(wanted::contains)
            .flatMap(name -> rig.adapters().stream().filter(spec -> spec.name().equals(name)))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--over",
                        "the controller needs a modbus or opcua server, and "
                            + rig.source().name()
                            + " has none called "
                            + String.join(" or ", wanted)
                            + "."));
    return Stream.concat(
            Stream.of(server),
            rig.adapters().stream().filter(spec -> withPorts.contains(spec.name())))
        .distinct()
        .toList();
  }

  /** A folder named after the file; files of one name are told apart by a number. */
  private Optional<Path> recording(Scenario scenario, Set<String> taken) {
    if (record == null) {
      return Optional.empty();
    }
    String stem =
        scenario
            .file()
            .replaceFirst("(?s).*[/\\\\]", "")
            .replaceFirst("(?i)(?<=[^.])\\.ya?ml$", "");
    String name = stem;
    for (int i = 2; !taken.add(name.toLowerCase(Locale.ROOT)); i++) {
      name = stem + "-" + i;
    }
    Path folder = record.resolve(name);
    Recorder.requireFree(folder);
    return Optional.of(folder);
  }
}
