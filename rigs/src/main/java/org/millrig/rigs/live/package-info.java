/** A rig at work: its loop, adapters and recorder. */
@Internal
@NullMarked
package org.millrig.rigs.live;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
