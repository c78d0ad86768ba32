/** The commands that look at a rig without running it: check, signals and init. */
@Internal
@NullMarked
package org.millrig.rigs.inspect;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
