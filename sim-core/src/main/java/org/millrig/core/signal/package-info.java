/** The signal table: the only joint between the mill and everything that watches or drives it. */
@Internal
@NullMarked
package org.millrig.core.signal;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
