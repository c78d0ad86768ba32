/** The rig as an OPC UA server. */
@Internal
@NullMarked
package org.millrig.io.opcua.server;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
