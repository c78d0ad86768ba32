/** What a drive line does and suffers: natural modes, signal statistics, passes and fatigue. */
@Internal
@NullMarked
package org.millrig.core.analysis;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
