/** Parameter studies in virtual time: the sweep and tune commands. */
@Internal
@NullMarked
package org.millrig.rigs.study;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
