/** The whole drive line, and the solver that steps it. */
@Internal
@NullMarked
package org.millrig.core.mill;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
