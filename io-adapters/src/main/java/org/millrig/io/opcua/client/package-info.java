/** The rig, or one of its tools, as an OPC UA client. */
@Internal
@NullMarked
package org.millrig.io.opcua.client;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
