package org.millrig.io.modbus.client;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.millrig.io.modbus.map.Span;
import org.millrig.io.modbus.wire.Endpoint;
import org.millrig.io.modbus.wire.Frame;
import org.millrig.io.modbus.wire.Framing;
import org.millrig.io.modbus.wire.Refusal;
import org.millrig.io.modbus.wire.Replies;
import org.millrig.io.modbus.wire.Request;
import org.millrig.io.modbus.wire.Requests;
import org.millrig.io.modbus.wire.Wire;

/**
 * Asks one question at a time, once, and takes only its own answer. It connects when first used and
 * again after a failure. Threads take turns.
 *
 * <p>Every method throws {@link Refusal} for an exception reply, and another {@link IOException} if
 * the link failed; a write may then have been carried out or not.
 */
public final class Master implements AutoCloseable {
  private static final int TRANSACTIONS = 65_536;

  private final Endpoint endpoint;
  private final Duration timeout;
  private final ReentrantLock turn = new ReentrantLock(true);

  /** By RTU unit: the request that it may still answer. */
  private final Map<Integer, Request> unanswered = new HashMap<>();

  private volatile @Nullable Wire wire;
  private @Nullable Framing framing;
  private int transaction;

  /** {@code timeout} holds for connecting, and for each reply. */
  public Master(Endpoint endpoint, Duration timeout) {
    this.endpoint = endpoint;
    this.timeout = timeout;
  }

  /** One word for each address; a coil or discrete input is 0 or 1. */
  public int[] read(int unit, Span span) throws IOException {
    return ask(unit, Request.read(span));
  }

  public void write(int unit, Span span, int[] words) throws IOException {
    ask(unit, Request.write(span, words));
  }

  /** The words read; none for a write. */
  public int[] ask(int unit, Request request) throws IOException {
    return ask(unit, request, timeout);
  }

  /** With a time-out for this request alone. */
  int[] ask(int unit, Request request, Duration patience) throws IOException {
    int millis = (int) Math.max(1, patience.toMillis());
    turn.lock();
    try {
      Framing link = connect(millis);
      if (endpoint.rtu()) {
        catchUp(link, unit, millis);
      }
      return exchange(link, unit, request, millis);
    } catch (Refusal e) {
      throw e;
    } catch (IOException e) {
      // A serial line stays open for its other devices, unless the port itself has failed.
      boolean portSound = e instanceof SocketTimeoutException || e instanceof ProtocolException;
      if (endpoint instanceof Endpoint.Tcp || !portSound) {
        close();
      }
      throw e;
    } finally {
      turn.unlock();
    }
  }

  private Framing connect(int millis) throws IOException {
    Framing link = framing;
    if (wire == null || link == null) {
      Wire opened = Wire.open(endpoint, millis);
      // A damaged reply is no reply, and ends as a time-out.
      link =
          Framing.of(
              endpoint, opened, Framing.Reading.REPLIES, (unit, why) -> {}, System::nanoTime);
      framing = link;
      wire = opened;
    }
    return link;
  }

  private int[] exchange(Framing link, int unit, Request request, int millis) throws IOException {
    byte[] pdu = Requests.encode(request);
    if (endpoint.rtu()) {
      unanswered.put(unit, request);
    } else {
      transaction = (transaction + 1) % TRANSACTIONS;
    }
    link.send(new Frame(transaction, unit, pdu));
    Frame reply = await(link, unit, request, deadline(millis));
    if (reply.transaction() != transaction) {
      throw new ProtocolException("the reply is to another request than " + request);
    }
    return accept(unit, request, pdu, reply);
  }

  private int[] accept(int unit, Request request, byte[] pdu, Frame reply) throws IOException {
    try {
      int[] words = Replies.decode(request, pdu, reply.pdu());
      unanswered.remove(unit);
      return words;
    } catch (Refusal e) {
      unanswered.remove(unit);
      throw e;
    }
  }

  private Frame await(Framing link, int unit, Request request, long deadline) throws IOException {
    while (true) {
      long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      Frame reply = left < 0 ? null : link.next((int) left + 1);
      if (reply == null) {
        throw new SocketTimeoutException("no reply in time to " + request);
      }
      if (reply.unit() == unit) {
        return reply;
      }
      // On a shared line, this is a late reply from a neighbour.
      if (!endpoint.rtu()) {
        throw new ProtocolException("unit " + reply.unit() + " replied in place of unit " + unit);
      }
    }
  }

  /**
   * RTU replies bear no number, so a late one looks like the next. But a device answers in order:
   * once it has answered a read of another length, and fallen quiet, no old reply can follow.
   */
  private void catchUp(Framing link, int unit, int millis) throws IOException {
    Request old = unanswered.get(unit);
    if (old != null) {
      Request marker = Request.read(unlike(old));
      byte[] pdu = Requests.encode(marker);
      link.send(new Frame(0, unit, pdu));
      long deadline = deadline(millis);
      while (!answers(marker, pdu, await(link, unit, old, deadline))) {
        Thread.onSpinWait();
      }
      if (link.next(millis) != null) {
        drain(link, millis);
        throw new ProtocolException("the device is still answering earlier requests");
      }
      unanswered.remove(unit);
    }
    drain(link, 1);
  }

  private static void drain(Framing link, int quietMillis) throws IOException {
    for (int frames = 0; link.next(quietMillis) != null; frames++) {
      if (frames > Byte.MAX_VALUE) {
        throw new ProtocolException("the line never falls quiet; is another master on it?");
      }
    }
  }

  private static Span unlike(Request old) {
    Span span = Objects.requireNonNull(old.read() != null ? old.read() : old.written());
    int inShortestReply = span.table().holdsBits() ? Byte.SIZE : 1;
    boolean shortest = old.read() != null && span.count() <= inShortestReply;
    return new Span(span.table(), span.address(), shortest ? inShortestReply + 1 : 1);
  }

  private static boolean answers(Request request, byte[] pdu, Frame reply) {
    try {
      Replies.decode(request, pdu, reply.pdu());
      return true;
    } catch (IOException e) {
      return e instanceof Refusal;
    }
  }

  private static long deadline(int millis) {
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  /** Disconnects, ending a request that another thread has under way. The next one reconnects. */
  @Override
  public void close() {
    Wire open = wire;
    wire = null;
    if (open != null) {
      open.close();
    }
  }
}
