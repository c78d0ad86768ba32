/** The rig, or one of its tools, as a Modbus client (master). */
@Internal
@NullMarked
package org.millrig.io.modbus.client;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
