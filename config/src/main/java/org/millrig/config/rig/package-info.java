/** Rig files, read and checked: from text to everything that a run needs. */
@Internal
@NullMarked
package org.millrig.config.rig;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
