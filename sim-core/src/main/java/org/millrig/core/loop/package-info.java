/** The step thread, its clocks, and the rings that lead to and from it. */
@Internal
@NullMarked
package org.millrig.core.loop;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
