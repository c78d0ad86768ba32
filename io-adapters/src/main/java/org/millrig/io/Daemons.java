package org.millrig.io;

import java.util.concurrent.ThreadFactory;

/** Threads that never keep the process alive. */
public final class Daemons {
  private Daemons() {}

  public static ThreadFactory named(String name) {
    return task -> {
      Thread thread = new Thread(task, "millrig-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
