/** Signals over time, thinned to a bounded size without losing a peak. */
@Internal
@NullMarked
package org.millrig.io.trace;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
