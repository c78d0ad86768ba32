/** Motors. */
@Internal
@NullMarked
package org.millrig.core.motor;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
