package org.millrig.io.opcua.server;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExtensionObject;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;

/**
 * Sends each subscription's messages in the order of their numbers. Milo numbers them under a lock
 * but hands them over on any thread, so one can overtake another, and a client that does not sort
 * them would see a value go back in time.
 */
final class PublishOrder {
  /** A keep-alive bears the number of the next message, and does not use it up. */
  private record Held(long number, boolean keepAlive, Runnable send) {}

  private static final class Line {
    final Queue<Held> held =
        new PriorityQueue<>(
            Comparator.comparingLong(Held::number).thenComparing(message -> !message.keepAlive()));
    long next = 1;
  }

  private final Predicate<UInteger> alive;
  private final Map<UInteger, Line> lines = new HashMap<>();

  /** {@code alive} tells whether a subscription still exists. */
  PublishOrder(Predicate<UInteger> alive) {
    this.alive = alive;
  }

  /** Runs {@code send}, which must not block, after those of all earlier messages. */
  synchronized void inTurn(PublishResponse reply, Runnable send) {
    UInteger subscription = reply.getSubscriptionId();
    if (!lines.containsKey(subscription)) {
      lines.entrySet().removeIf(old -> old.getValue().held.isEmpty() && !alive.test(old.getKey()));
    }
    Line line = lines.computeIfAbsent(subscription, id -> new Line());
    ExtensionObject[] data = reply.getNotificationMessage().getNotificationData();
    line.held.add(
        new Held(
            reply.getNotificationMessage().getSequenceNumber().longValue(),
            data == null || data.length == 0,
            send));
    // Of an ended subscription the count may be forgotten, and its last word must still go out.
    boolean ended = !alive.test(subscription);
    while (!line.held.isEmpty() && (ended || line.held.element().number() <= line.next)) {
      Held message = line.held.remove();
      line.next += message.keepAlive() ? 0 : 1;
      message.send().run();
    }
  }
}
