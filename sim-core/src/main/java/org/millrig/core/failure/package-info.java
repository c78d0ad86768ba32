/** The ways in which a command can fail, each with its exit status. */
@Internal
@NullMarked
package org.millrig.core.failure;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
