/** Reads the opcua section of a rig file. */
@Internal
@NullMarked
package org.millrig.config.opcua;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
