package org.millrig.io;

/** A server or client at work. */
public interface Adapter extends AutoCloseable {
  /** Where it listens or what it connects to, such as {@code opc.tcp://127.0.0.1:4840}. */
  String address();

  /** Frees its ports and ends its threads. */
  @Override
  void close();
}
