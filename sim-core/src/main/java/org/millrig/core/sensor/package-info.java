/** The layer between truth and reading: sensors, their faults, and forces. */
@Internal
@NullMarked
package org.millrig.core.sensor;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
