/** The clients that load a rig during a soak test, and the process that they run in. */
@Internal
@NullMarked
package org.millrig.rigs.soak.load;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
