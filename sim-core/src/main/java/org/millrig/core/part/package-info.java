/** What a part of the mill is to the solver: states, rates, torques and events. */
@Internal
@NullMarked
package org.millrig.core.part;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
