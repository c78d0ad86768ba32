/** The commands that run a rig as it stands: live, in virtual time, or from a recording. */
@Internal
@NullMarked
package org.millrig.rigs.run;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
