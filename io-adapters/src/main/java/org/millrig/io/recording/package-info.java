/** Recordings: what it takes to run a rig again and check that it comes out the same. */
@Internal
@NullMarked
package org.millrig.io.recording;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
