package org.millrig.rigs.soak.load;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.millrig.config.rig.Rig;
import org.millrig.config.rig.Rigs;
import org.millrig.io.Daemons;
import org.millrig.io.dashboard.Token;
import org.millrig.io.modbus.server.ModbusServerSpec;
import org.millrig.io.opcua.server.OpcUaServerSpec;

/**
 * The load process. Standard input gives it a plan, then a line to go and a line to stop. When that
 * input closes it ends at once, so it cannot outlive a soak test, however that is killed.
 */
public final class LoadMain {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int WARM_UP_TURNS = 10_000;
  private static final long WARM_UP_NANOS = 1_000_000_000;

  /** Separate clients do not all send at the same moment. */
  private static final long STAGGER_NANOS = 2_500_000;

  private final LoadPlan plan;
  private final Rig rig;
  private final CountDownLatch go;
  private final CountDownLatch stop;

  private LoadMain(LoadPlan plan, CountDownLatch go, CountDownLatch stop) {
    this.plan = plan;
    this.go = go;
    this.stop = stop;
    rig = Rigs.load(plan.rig());
  }

  public static void main(String[] args) throws InterruptedException {
    CountDownLatch go = new CountDownLatch(1);
    CountDownLatch stop = new CountDownLatch(1);
    CompletableFuture<String> plan = new CompletableFuture<>();
    Thread orders = Daemons.named("orders").newThread(() -> obey(plan, go, stop));
    orders.start();
    // Ctrl-C reaches both processes, and this one still has its last figures to hand over.
    Runtime.getRuntime().addShutdownHook(new Thread(new CompletableFuture<Void>()::join));
    try {
      new LoadMain(JSON.readValue(plan.join(), LoadPlan.class), go, stop).work();
    } catch (IOException | RuntimeException e) {
      send(new Message.Failed(Objects.requireNonNullElse(e.getMessage(), e.toString())));
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private static void obey(CompletableFuture<String> plan, CountDownLatch go, CountDownLatch stop) {
    Iterator<String> lines =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
            .lines()
            .iterator();
    try {
      if (lines.hasNext()) {
        plan.complete(lines.next());
      }
      while (lines.hasNext()) {
        lines.next();
        (go.getCount() > 0 ? go : stop).countDown();
      }
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  private void work() throws IOException, InterruptedException {
    List<Schedule> schedules = new ArrayList<>();
    for (LoadPlan.Stream stream : plan.streams()) {
      try {
        Exchange exchange = connect(stream);
        warm(exchange);
        schedules.add(new Schedule(stream, plan.runNanos(), exchange, stop));
      } catch (IOException e) {
        throw new IOException(stream.traffic().label() + ": " + e.getMessage(), e);
      }
    }
    // The first message takes long to build, so it is sent before anything is timed.
    schedules.forEach(schedule -> send(schedule.progress()));
    send(new Message.Ready());
    go.await();
    for (Schedule schedule : schedules) {
      Daemons.named("load").newThread(schedule).start();
      LockSupport.parkNanos(STAGGER_NANOS);
    }
    boolean stopped;
    do {
      stopped = stop.await(plan.reportNanos(), TimeUnit.NANOSECONDS);
      schedules.forEach(schedule -> send(schedule.progress()));
    } while (!stopped);
    send(new Message.Finished());
  }

  private Exchange connect(LoadPlan.Stream stream) throws IOException {
    return switch (stream.traffic()) {
      case MODBUS_READ -> modbus().polling();
      case MODBUS_EFFECT -> new CommandExchange(modbus(), stream.writes());
      case OPCUA_SUBSCRIPTION ->
          new Arrivals(opcUa().subscription(Duration.ofNanos(stream.periodNanos())));
      case OPCUA_EFFECT -> new CommandExchange(opcUa(), stream.writes());
      case DASHBOARD ->
          new Arrivals(
              new DashboardClient(
                  address(Servers.DASHBOARD),
                  new Servers(rig).dashboard().orElseThrow().token().map(Token::read),
                  rig.signals()));
    };
  }

  private ModbusClient modbus() {
    return new ModbusClient(
        new Servers(rig).modbus().orElseThrow(), address(ModbusServerSpec.NAME));
  }

  private OpcUaClient opcUa() {
    return new OpcUaClient(
        new Servers(rig).opcUa().orElseThrow(), rig.signals(), address(OpcUaServerSpec.NAME));
  }

  private URI address(String adapter) {
    String text = Objects.requireNonNull(plan.addresses().get(adapter));
    // A server that listens on every interface is reached on loopback.
    String local =
        text.replaceFirst("(?<![\\d.])0\\.0\\.0\\.0:", "127.0.0.1:").replace("[::]:", "[::1]:");
    return URI.create(local.contains("://") ? local : "tcp://" + local);
  }

  /** So that the first seconds time the rig, and not this process's interpreter. */
  private static void warm(Exchange exchange) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < WARM_UP_TURNS && System.nanoTime() - start < WARM_UP_NANOS; i++) {
      exchange.warmUp();
    }
  }

  private static void send(Message message) {
    try {
      System.out.println(JSON.writeValueAsString(message));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
