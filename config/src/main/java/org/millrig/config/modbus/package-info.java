/** The modbus section of a rig file. */
@Internal
@NullMarked
package org.millrig.config.modbus;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
