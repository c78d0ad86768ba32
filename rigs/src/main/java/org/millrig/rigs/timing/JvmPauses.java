package org.millrig.rigs.timing;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;

/** The JVM's running totals of the time for which it has held its threads, in milliseconds. */
final class JvmPauses {
  private record Counter(Object bean, Method total) {}

  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans().stream()
          // These run beside the program and hold nothing.
          .filter(bean -> !bean.getName().endsWith("Cycles"))
          .toList();
  private final Optional<Counter> safepoints = findSafepointCounter();

  long collectorMillis() {
    long total = 0;
    for (int i = 0; i < collectors.size(); i++) {
      total += Math.max(0, collectors.get(i).getCollectionTime());
    }
    return total;
  }

  /** Every safepoint, collections included; 0 unless the launcher has opened HotSpot's counter. */
  long safepointMillis() {
    if (safepoints.isEmpty()) {
      return 0;
    }
    try {
      return Math.max(0, (Long) safepoints.get().total().invoke(safepoints.get().bean()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the safepoint counter was readable at start-up", e);
    }
  }

  // No public interface has this counter, and the flight recorder costs more than it measures.
  private static Optional<Counter> findSafepointCounter() {
    try {
      Object bean =
          Class.forName("sun.management.ManagementFactoryHelper")
              .getMethod("getHotspotRuntimeMBean")
              .invoke(null);
      Method total =
          Class.forName("sun.management.HotspotRuntimeMBean").getMethod("getTotalSafepointTime");
      total.invoke(bean);
      return Optional.of(new Counter(bean, total));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
