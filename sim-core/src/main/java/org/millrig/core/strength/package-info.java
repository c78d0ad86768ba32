/** What torque does to steel: spindle joint stresses and fatigue curves. */
@Internal
@NullMarked
package org.millrig.core.strength;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
