package org.millrig.io.opcua.server;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.nodes.UaFolderNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.millrig.core.signal.Signal;

/** Builds what a client browses: under Objects a folder for each part, and in it the signals. */
final class SignalTree {
  private final UaNodeContext context;
  private final UShort namespace;
  private final double stepMillis;
  private final Map<String, UaFolderNode> folders = new HashMap<>();

  SignalTree(UaNodeContext context, UShort namespace, double stepMillis) {
    this.context = context;
    this.namespace = namespace;
    this.stepMillis = stepMillis;
  }

  NodeId add(SignalNode node) {
    Signal signal = node.signal();
    UaVariableNode variable =
        new UaVariableNode.UaVariableNodeBuilder(context)
            .setNodeId(new NodeId(namespace, signal.name()))
            .setBrowseName(new QualifiedName(namespace, signal.shortName()))
            .setDisplayName(LocalizedText.english(signal.shortName()))
            .setDescription(LocalizedText.english(signal.description()))
            .setDataType(node.type().id())
            .setValueRank(ValueRanks.Scalar)
            .setTypeDefinition(node.typeDefinition())
            .setAccessLevel(UByte.valueOf(node.accessLevel()))
            .setUserAccessLevel(UByte.valueOf(node.accessLevel()))
            .setMinimumSamplingInterval(stepMillis)
            .buildAndAdd();
    folders.computeIfAbsent(signal.part(), this::folder).addOrganizes(variable);
    node.range().ifPresent(range -> property(variable, node, "EURange", NodeIds.Range, range));
    node.engineeringUnits()
        .ifPresent(
            unit -> property(variable, node, "EngineeringUnits", NodeIds.EUInformation, unit));
    return variable.getNodeId();
  }

  private UaFolderNode folder(String part) {
    UaFolderNode folder =
        new UaFolderNode(
            context,
            new NodeId(namespace, part),
            new QualifiedName(namespace, part),
            LocalizedText.english(part));
    context.getNodeManager().addNode(folder);
    folder.addReference(
        new Reference(
            folder.getNodeId(), NodeIds.Organizes, NodeIds.ObjectsFolder.expanded(), false));
    return folder;
  }

  private void property(UaNode owner, SignalNode node, String name, NodeId type, Object value) {
    UaVariableNode property =
        new UaVariableNode.UaVariableNodeBuilder(context)
            .setNodeId(new NodeId(namespace, node.propertyId(name)))
            .setBrowseName(new QualifiedName(0, name))
            .setDisplayName(LocalizedText.english(name))
            .setDataType(type)
            .setValueRank(ValueRanks.Scalar)
            .setTypeDefinition(NodeIds.PropertyType)
            .setValue(new DataValue(new Variant(value)))
            .buildAndAdd();
    owner.addReference(
        new Reference(
            owner.getNodeId(), NodeIds.HasProperty, property.getNodeId().expanded(), true));
  }
}
