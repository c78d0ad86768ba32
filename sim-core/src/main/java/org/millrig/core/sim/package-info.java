/** The mill with everything deterministic around it: inputs, watchdog, reset and readings. */
@Internal
@NullMarked
package org.millrig.core.sim;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
