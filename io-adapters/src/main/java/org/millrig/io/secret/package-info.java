/** Passwords and tokens, which are kept outside the rig file. */
@Internal
@NullMarked
package org.millrig.io.secret;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
