package org.millrig.rigs.inspect;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.millrig.core.failure.SurroundingsException;
import org.millrig.core.signal.SignalTable;
import org.millrig.io.AdapterSpec;
import org.millrig.io.Probe;
import org.millrig.rigs.console.TextTable;

/** What the devices said of the points that the rig maps on them. */
final class WiringCheck {
  private record Answer(String adapter, Probe probe) {}

  private final List<Answer> answers = new ArrayList<>();
  private final List<String> unreachable = new ArrayList<>();

  private WiringCheck() {}

  /** Tries every device, whether or not the one before it answered. */
  static WiringCheck of(List<AdapterSpec> adapters, SignalTable signals) {
    WiringCheck check = new WiringCheck();
    for (AdapterSpec adapter : adapters) {
      try {
        adapter
            .probe(signals)
            .forEach(probe -> check.answers.add(new Answer(adapter.name(), probe)));
      } catch (SurroundingsException e) {
        check.unreachable.add(String.valueOf(e.getMessage()));
      }
    }
    return check;
  }

  boolean allFit() {
    return unreachable.isEmpty() && answers.stream().allMatch(answer -> answer.probe.fits());
  }

  void throwIfUnreachable() {
    if (!unreachable.isEmpty()) {
      throw new SurroundingsException(String.join("\n", unreachable));
    }
  }

  void print(PrintWriter out) {
    if (!answers.isEmpty()) {
      TextTable table = new TextTable("Device", "Signal", "Address", "Fits", "Found");
      for (Answer answer : answers) {
        Probe probe = answer.probe;
        table.row(
            answer.adapter,
            probe.signal().name(),
            probe.address(),
            probe.fits() ? "yes" : "NO",
            probe.detail());
      }
      table.print(out);
      out.println(
          answers.stream().filter(answer -> answer.probe.fits()).count()
              + " of "
              + answers.size()
              + " points fit.");
    } else if (unreachable.isEmpty()) {
      out.println("The rig is a client of no device, so there is nothing to connect to.");
    }
  }

  void put(ObjectNode json) {
    ArrayNode points = json.putArray("points");
    for (Answer answer : answers) {
      Probe probe = answer.probe;
      points
          .addObject()
          .put("adapter", answer.adapter)
          .put("signal", probe.signal().name())
          .put("address", probe.address())
          .put("fits", probe.fits())
          .put("detail", probe.detail());
    }
    ArrayNode failures = json.putArray("unreachable");
    unreachable.forEach(failures::add);
  }
}
