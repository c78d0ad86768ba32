/** Modbus maps as files for spreadsheets and PLC projects. */
@Internal
@NullMarked
package org.millrig.io.modbus.export;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
