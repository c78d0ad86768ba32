package org.millrig.io.opcua.client;

import java.time.Instant;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.millrig.io.opcua.NodeType;
import org.millrig.io.opcua.Words;

/**
 * One node's value, read or notified.
 *
 * @param index the node's place in the list that was read or subscribed to
 * @param value as the node holds it, booleans as 0 and 1; NaN unless the status is good
 * @param status such as {@code Good} or {@code Bad_NoCommunication}
 */
public record Update(int index, double value, String status, Optional<Instant> sourceTime) {
  /** Why the value cannot be used: its status, or else what it is. */
  String defect() {
    return status.equals("Good") ? String.valueOf(value) : status;
  }

  static Update of(int index, DataValue value) {
    return new Update(
        index,
        value.statusCode().isGood() ? NodeType.number(value.value()) : Double.NaN,
        Words.status(value.statusCode()),
        Optional.ofNullable(value.sourceTime())
            .filter(time -> !time.isNull())
            .map(time -> time.getJavaInstant()));
  }
}
