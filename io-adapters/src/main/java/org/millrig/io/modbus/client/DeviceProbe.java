package org.millrig.io.modbus.client;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.millrig.core.failure.SurroundingsException;
import org.millrig.io.LinkMonitor;
import org.millrig.io.Probe;
import org.millrig.io.modbus.map.Mapping;
import org.millrig.io.modbus.wire.Refusal;

/** Reads each of a device's mapped points once. It writes nothing. */
final class DeviceProbe {
  private DeviceProbe() {}

  static List<Probe> of(ModbusClientSpec device) {
    try (Master master = new Master(device.endpoint(), device.timeout())) {
      List<Probe> probes = new ArrayList<>();
      for (Mapping row : device.map().mappings()) {
        probes.add(probe(master, device, row));
      }
      return probes;
    } catch (IOException e) {
      throw new SurroundingsException(
          device.name()
              + " cannot reach unit "
              + device.unit()
              + " at "
              + device.endpoint().address()
              + ": "
              + e.getMessage()
              + ". Check that the device is on, and its address and unit_id in the rig file.",
          e);
    }
  }

  private static Probe probe(Master master, ModbusClientSpec device, Mapping row)
      throws IOException {
    int[] words;
    try {
      words = master.read(device.unit(), row.span());
    } catch (Refusal e) {
      String advice =
          e.code() == Refusal.ILLEGAL_ADDRESS
              ? ". Addresses count from 0: this one is "
                  + row.table().number(row.address())
                  + " in most manuals"
              : "";
      return new Probe(row.signal(), row.place(), false, e.getMessage() + advice);
    }
    double value = row.decode(words, row.address());
    String found = "holds " + row.show(value) + " " + Arrays.toString(words);
    if (device.writes().contains(row)) {
      return new Probe(row.signal(), row.place(), true, found + "; not tried for writing");
    }
    boolean fits = Double.isFinite(value) && LinkMonitor.inRange(row.signal(), value);
    String advice =
        fits ? "" : ", which the signal does not take. Check type, scale and word_order";
    return new Probe(row.signal(), row.place(), fits, found + advice);
  }
}
