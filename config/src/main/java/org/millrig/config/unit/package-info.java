/** Numbers and units as engineers type them, turned into SI. */
@Internal
@NullMarked
package org.millrig.config.unit;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
