/** The rig as a Modbus server (slave), on TCP or a serial line. */
@Internal
@NullMarked
package org.millrig.io.modbus.server;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
