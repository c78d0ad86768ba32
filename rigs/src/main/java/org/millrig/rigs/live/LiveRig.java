package org.millrig.rigs.live;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.millrig.config.rig.Rig;
import org.millrig.core.loop.LoopPlan;
import org.millrig.core.loop.Pace;
import org.millrig.core.loop.StepLoop;
import org.millrig.core.loop.Wait;
import org.millrig.core.sim.Simulation;
import org.millrig.io.Adapter;
import org.millrig.io.AdapterOptions;
import org.millrig.io.AdapterSpec;
import org.millrig.io.Daemons;
import org.millrig.io.recording.Recorder;
import org.millrig.rigs.console.LiveOptions;
import org.millrig.rigs.timing.CpuPin;
import org.millrig.rigs.timing.OverrunWatch;
import org.millrig.rigs.timing.Overruns;
import org.millrig.rigs.timing.Pinning;

/**
 * A rig with its adapters open. Subscribe to its {@link #loop}, {@link #start} it, {@link #await}
 * its end, and close it.
 */
public final class LiveRig implements AutoCloseable {
  private static final Executor STARTER = task -> Daemons.named("start").newThread(task).start();

  private final Rig rig;
  private final StepLoop loop;
  private final CpuPin pin;
  private final OverrunWatch watch;
  private final Map<String, Adapter> adapters = new LinkedHashMap<>();
  private @Nullable Recorder recorder;
  private boolean started;

  private LiveRig(Rig rig, LoopPlan plan, Pinning pinning) {
    this.rig = rig;
    loop = new StepLoop(new Simulation(rig.simulation()), plan);
    pin =
        new CpuPin(
            pinning, plan.pace() instanceof Pace.WallTime pace && pace.waiting() == Wait.SPIN);
    watch = new OverrunWatch(loop);
  }

  public static LiveRig open(Rig rig, LoopPlan plan, LiveOptions options) {
    return open(rig, plan, rig.adapters(), options.adapterOptions(rig), options.pin());
  }

  /** With only these of the rig's adapters. Returns once all listen and the JIT is warm. */
  public static LiveRig open(
      Rig rig, LoopPlan plan, List<AdapterSpec> specs, AdapterOptions options, Pinning pinning) {
    LiveRig live = new LiveRig(rig, plan, pinning);
    // Side by side, because the OPC UA server alone takes seconds.
    CompletableFuture<Void> warm =
        CompletableFuture.runAsync(
            () -> {
              if (plan.pace() instanceof Pace.WallTime wallTime) {
                WarmUp.run(rig.simulation(), wallTime.waiting());
              }
            },
            STARTER);
    try {
      live.openAdapters(specs, options);
      warm.join();
      return live;
    } catch (RuntimeException e) {
      live.close();
      throw e;
    }
  }

  /** Keeps every adapter that opened, so that it is closed, and then throws the first failure. */
  private void openAdapters(List<AdapterSpec> specs, AdapterOptions options) {
    List<CompletableFuture<Adapter>> opening =
        specs.stream()
            .map(spec -> CompletableFuture.supplyAsync(() -> spec.open(loop, options), STARTER))
            .toList();
    RuntimeException failure = null;
    for (int i = 0; i < specs.size(); i++) {
      try {
        adapters.put(specs.get(i).name(), opening.get(i).join());
      } catch (CompletionException e) {
        failure =
            failure != null ? failure : e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  public StepLoop loop() {
    return loop;
  }

  /** By adapter name, in the rig's order. */
  public Map<String, String> addresses() {
    Map<String, String> addresses = new LinkedHashMap<>();
    adapters.forEach((name, adapter) -> addresses.put(name, adapter.address()));
    return addresses;
  }

  /** Records the run into this folder, if one is given. Call it before {@link #start}. */
  public void record(@Nullable Path folder) {
    recorder = Recordings.ifGiven(folder, rig, loop);
  }

  /** Returns once the first step has run; false if the run ended without one. */
  public boolean start() {
    started = true;
    loop.start(
        () -> {
          pin.take();
          watch.onStepThread();
        });
    return loop.awaitFirstStep();
  }

  /** Prints each adapter's address, and then the line that scripts wait for. */
  public void announce(PrintWriter out) {
    addresses().forEach((name, address) -> out.println(name + " " + address));
    out.println("ready");
    out.flush();
  }

  /** Waits for the loop to end, and throws what it failed with. */
  public void await() {
    loop.await();
  }

  public CpuPin pin() {
    return pin;
  }

  public Overruns overruns() {
    return watch.overruns();
  }

  @Override
  public void close() {
    loop.stop();
    if (started) {
      loop.awaitEnd(Long.MAX_VALUE);
    }
    adapters.values().forEach(Adapter::close);
    watch.close();
    pin.close();
    if (recorder != null) {
      recorder.close();
    }
  }
}
