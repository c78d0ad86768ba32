package org.millrig.core.loop;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * The processor time behind each recent overrun, which tells a step that worked too long from one
 * that was kept waiting. Publishing a step's sample makes its entry visible to listeners.
 */
final class CpuLog {
  private static final long UNKNOWN = -1;

  /** Loaded by the first real-time step: virtual time need not pay for the management classes. */
  private static final class Clock {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final boolean WORKS = THREADS.isCurrentThreadCpuTimeSupported();

    static long nanos() {
      return WORKS ? THREADS.getCurrentThreadCpuTime() : UNKNOWN;
    }
  }

  private final long[] usedNanos;
  private long cycleStartNanos;

  CpuLog(int slots) {
    usedNanos = new long[slots];
  }

  /** A system call, so it is made before the wait, where there is time to spare. */
  void beginCycle() {
    cycleStartNanos = Clock.nanos();
  }

  void noteOverrun(long step) {
    usedNanos[slot(step)] = cycleStartNanos < 0 ? UNKNOWN : Clock.nanos() - cycleStartNanos;
  }

  long ofOverrun(long step) {
    return usedNanos[slot(step)];
  }

  private int slot(long step) {
    return (int) (step % usedNanos.length);
  }
}
