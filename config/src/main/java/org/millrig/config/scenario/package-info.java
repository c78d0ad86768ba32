/** Scenario files: what is done to a mill, and what must happen. */
@Internal
@NullMarked
package org.millrig.config.scenario;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
