/** Loads: what the rolls must overcome. */
@Internal
@NullMarked
package org.millrig.core.load;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
