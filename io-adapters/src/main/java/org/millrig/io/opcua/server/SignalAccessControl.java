package org.millrig.io.opcua.server;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultAccessController;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteValue;

/**
 * Leaves the values in our namespace to the namespace. Milo's own check reads several attributes of
 * every node in every request, and would blame the user for a write to an output.
 */
final class SignalAccessControl extends DefaultAccessController {
  private final OpcUaServer server;

  SignalAccessControl(OpcUaServer server) {
    super(server);
    this.server = server;
  }

  @Override
  public Map<ReadValueId, AccessResult> checkReadAccess(Session session, List<ReadValueId> reads) {
    return check(
        reads,
        read -> isOurs(read.getNodeId(), read.getAttributeId()),
        rest -> super.checkReadAccess(session, rest));
  }

  @Override
  public Map<WriteValue, AccessResult> checkWriteAccess(Session session, List<WriteValue> writes) {
    return check(
        writes,
        write -> isOurs(write.getNodeId(), write.getAttributeId()),
        rest -> super.checkWriteAccess(session, rest));
  }

  private boolean isOurs(NodeId node, UInteger attribute) {
    return AttributeId.Value.isEqual(attribute)
        && node.getNamespaceIndex()
            .equals(server.getNamespaceTable().getIndex(SignalNode.NAMESPACE));
  }

  private static <T> Map<T, AccessResult> check(
      List<T> operations, Predicate<T> ours, Function<List<T>, Map<T, AccessResult>> milo) {
    List<T> rest = operations.stream().filter(ours.negate()).toList();
    Map<T, AccessResult> results = new HashMap<>(rest.isEmpty() ? Map.of() : milo.apply(rest));
    operations.forEach(operation -> results.putIfAbsent(operation, AccessResult.ALLOWED));
    return results;
  }
}
