/** Why a step was late, and keeping the step thread on a processor of its own. */
@Internal
@NullMarked
package org.millrig.rigs.timing;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
