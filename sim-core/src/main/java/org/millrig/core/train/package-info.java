/** Masses and the links between them: the drive line's mechanics. */
@Internal
@NullMarked
package org.millrig.core.train;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
