package org.millrig.config.rig;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.millrig.config.dashboard.DashboardReader;
import org.millrig.config.modbus.ModbusReader;
import org.millrig.config.opcua.OpcUaReader;
import org.millrig.config.text.Quotes;
import org.millrig.config.yaml.Node;
import org.millrig.core.signal.SignalTable;
import org.millrig.core.sim.SimulationSpec;
import org.millrig.io.AdapterSpec;
import org.millrig.io.dashboard.feed.Subject;

/** The sections of a rig that describe servers and clients. */
final class AdapterSections {
  private static final List<String> KEYS = List.of("modbus", "opcua", "dashboard");

  private final Node root;

  AdapterSections(Node root) {
    this.root = root;
  }

  /** The protocol links, which have signals of their own and so share the parts' names. */
  List<String> linkNames(Parts parts) {
    Set<String> names = new LinkedHashSet<>();
    for (String section : List.of("modbus", "opcua")) {
      Node node = root.get(section);
      for (String name : node.present() ? linkNames(node) : List.<String>of()) {
        Optional<Node> part = parts.find(name);
        if (part.isPresent()) {
          part.get()
              .error("a server or client under '" + section + "' has this name too. Rename one.");
        } else if (Parts.RESERVED.contains(name) || name.equals("dashboard")) {
          node.error(
              "the name "
                  + Quotes.of(name)
                  + " is kept for millrig's own use. Rename that client.");
        } else if (!names.add(name)) {
          node.error("two servers or clients are named " + Quotes.of(name) + ". Rename one.");
        }
      }
    }
    return List.copyOf(names);
  }

  private static List<String> linkNames(Node section) {
    return section.key().equals("modbus")
        ? ModbusReader.linkNames(section)
        : OpcUaReader.linkNames(section);
  }

  /** Whether a dotted path may lead into one of these sections. */
  static boolean hold(String path) {
    return path.startsWith("*") || KEYS.stream().anyMatch(path::startsWith);
  }

  /** Leaves them unread, and so gives no adapter. */
  List<AdapterSpec> skip() {
    KEYS.forEach(key -> root.get(key).skip());
    return List.of();
  }

  List<AdapterSpec> read(
      String rigName,
      SimulationSpec simulation,
      DisplayUnits units,
      SignalTable signals,
      Path folder) {
    List<AdapterSpec> modbus =
        root.get("modbus")
            .optional(section -> ModbusReader.read(section, signals, folder))
            .orElse(List.of());
    List<AdapterSpec> opcua =
        root.get("opcua")
            .optional(section -> OpcUaReader.read(section, signals, folder))
            .orElse(List.of());
    List<AdapterSpec> adapters = new ArrayList<>(modbus);
    adapters.addAll(opcua);
    Node dashboard = root.get("dashboard");
    if (dashboard.present()) {
      Subject subject =
          new Subject(rigName, simulation.mill(), simulation.panel(), units::of, modbus, opcua);
      DashboardReader.read(dashboard, subject, folder).ifPresent(adapters::add);
    }
    return List.copyOf(adapters);
  }
}
