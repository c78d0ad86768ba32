/** Where signals lie in Modbus tables, and how their values become registers. */
@Internal
@NullMarked
package org.millrig.io.modbus.map;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
