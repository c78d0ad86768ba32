package org.millrig.rigs.console;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command end in good order on Ctrl-C or SIGTERM. While one of these is open, the signal
 * runs its action, and the process then leaves with the status that the command returns.
 */
public final class Interrupt implements AutoCloseable {
  private static final long GRACE_SECONDS = 60;
  private static final CompletableFuture<Integer> STATUS = new CompletableFuture<>();

  private final Thread hook;
  private volatile boolean happened;

  /** The action must make the command return soon. */
  public Interrupt(Runnable action) {
    hook =
        new Thread(
            () -> {
              happened = true;
              action.run();
              Runtime.getRuntime()
                  .halt(
                      STATUS
                          .completeOnTimeout(ExitStatus.FAILED, GRACE_SECONDS, TimeUnit.SECONDS)
                          .join());
            },
            "millrig-interrupt");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean happened() {
    return happened;
  }

  /** Ends the process, interrupted or not. */
  public static void exit(int status) {
    STATUS.complete(status);
    System.exit(status);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      happened = true;
    }
  }
}
