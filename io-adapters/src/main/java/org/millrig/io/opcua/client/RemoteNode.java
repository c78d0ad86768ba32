package org.millrig.io.opcua.client;

import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.millrig.io.opcua.NodeType;

/** A scalar variable on a server, good for the connection that found it. */
public record RemoteNode(
    NodeAddress address, NodeId id, NodeType type, boolean readable, boolean writable) {}
