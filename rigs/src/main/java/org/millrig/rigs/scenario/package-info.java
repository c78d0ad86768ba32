/** The test command: runs scenarios against a controller, and reports their verdicts. */
@Internal
@NullMarked
package org.millrig.rigs.scenario;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
