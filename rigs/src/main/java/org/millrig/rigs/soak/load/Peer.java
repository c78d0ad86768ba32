package org.millrig.rigs.soak.load;

import java.io.IOException;

/** A client's view of single signals, in SI, over any protocol. */
interface Peer {
  double read(String signal) throws IOException;

  /** Returns the value as the protocol has carried it, which is what a read should give back. */
  double write(String signal, double value) throws IOException;
}
