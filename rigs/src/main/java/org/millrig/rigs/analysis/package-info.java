/** Modes, spindle strength and what a run did, as text and JSON. */
@Internal
@NullMarked
package org.millrig.rigs.analysis;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
