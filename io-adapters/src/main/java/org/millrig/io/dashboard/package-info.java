/** The live web page: its server, and who may use it. */
@Internal
@NullMarked
package org.millrig.io.dashboard;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
