package org.millrig.io.modbus.wire;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.millrig.io.modbus.map.RegisterMap;
import org.millrig.io.modbus.map.Span;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What one link tells the user: its troubles, without flooding, and on request all its traffic. */
public final class LinkLog {
  private static final Logger LOG = LoggerFactory.getLogger(LinkLog.class);
  private static final long WARN_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final int WARNINGS_PER_PERIOD = 5;

  private final String name;
  private final RegisterMap map;
  private final boolean traffic;
  private final Set<String> warned = new HashSet<>();
  private long periodStartNanos = System.nanoTime();

  public LinkLog(String name, RegisterMap map, boolean traffic) {
    this.name = name;
    this.map = map;
    this.traffic = traffic;
  }

  /** Within any 10 s, only the first few different troubles are shown, unless traffic is. */
  public synchronized void trouble(String peer, String what) {
    long now = System.nanoTime();
    if (now - periodStartNanos > WARN_NANOS) {
      periodStartNanos = now;
      warned.clear();
    }
    if (traffic || (warned.size() < WARNINGS_PER_PERIOD && warned.add(what))) {
      LOG.warn("{} {}: {}", name, peer, what);
    }
  }

  /** Something that is only worth showing among the traffic. */
  public void event(String peer, String what) {
    if (traffic) {
      LOG.info("{} {}: {}", name, peer, what);
    }
  }

  /** A request that was carried out, and the words that it read. */
  public void exchange(String peer, int unit, Request request, int[] read) {
    if (traffic) {
      String values = decoded(request.written(), request.words()) + decoded(request.read(), read);
      event(peer, "unit " + unit + " " + request + values);
    }
  }

  private String decoded(@Nullable Span span, int[] words) {
    if (span == null) {
      return "";
    }
    return map.touching(span).stream()
        .filter(row -> span.contains(row.span()))
        .map(row -> " " + row.signal().name() + "=" + row.show(row.decode(words, span.address())))
        .collect(Collectors.joining(",", " " + Arrays.toString(words), ""));
  }
}
