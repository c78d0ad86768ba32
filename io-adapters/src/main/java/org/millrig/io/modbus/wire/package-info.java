/** Modbus messages, their framing, and the sockets and serial ports that carry them. */
@Internal
@NullMarked
package org.millrig.io.modbus.wire;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
