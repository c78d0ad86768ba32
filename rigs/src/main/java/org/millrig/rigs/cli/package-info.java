/** The entry point. */
@Internal
@NullMarked
package org.millrig.rigs.cli;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
