/** What the commands share: options, output, progress and interruption. */
@Internal
@NullMarked
package org.millrig.rigs.console;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
