/** The soak test, with its limits, logs and report, and the check of the host. */
@Internal
@NullMarked
package org.millrig.rigs.soak;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
