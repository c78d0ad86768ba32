/** What can be asked of a running rig. */
@Internal
@NullMarked
package org.millrig.core.command;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
