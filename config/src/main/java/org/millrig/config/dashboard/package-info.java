/** Reads the dashboard section of a rig. */
@Internal
@NullMarked
package org.millrig.config.dashboard;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
