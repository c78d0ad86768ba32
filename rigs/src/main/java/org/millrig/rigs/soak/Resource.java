package org.millrig.rigs.soak;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.millrig.core.signal.Quantity;
import org.millrig.io.UnitScale;

/** Something of which this process would hold more and more if it leaked. */
enum Resource {
  LIVE_HEAP("live_heap_bytes", "Live heap", new UnitScale("MB", 1e6, 0)),
  THREADS("threads", "Threads", UnitScale.si(Quantity.NUMBER)),
  OPEN_FILES("open_files", "Open files and sockets", UnitScale.si(Quantity.NUMBER));

  final String key;
  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // A record of a string and two numbers.
  final UnitScale unit;

  Resource(String key, String title, UnitScale unit) {
    this.key = key;
    this.title = title;
    this.unit = unit;
  }

  static Map<Resource, Double> allNow() {
    Map<Resource, Double> resources = new EnumMap<>(Resource.class);
    for (Resource resource : values()) {
      resources.put(resource, resource.now());
    }
    return resources;
  }

  /** NaN where the platform does not tell, and for the heap until its first collection. */
  private double now() {
    return switch (this) {
      case LIVE_HEAP -> heapAfterCollection();
      case THREADS -> ManagementFactory.getThreadMXBean().getThreadCount();
      case OPEN_FILES ->
          ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
              ? (double) unix.getOpenFileDescriptorCount()
              : Double.NaN;
    };
  }

  // Forcing a collection would give a fresher figure, and disturb what is being measured.
  private static double heapAfterCollection() {
    long used =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getCollectionUsage)
            .filter(Objects::nonNull)
            .mapToLong(usage -> usage.getUsed())
            .sum();
    return used > 0 ? (double) used : Double.NaN;
  }
}
