/** Marks shared by every module. */
@Internal
@NullMarked
package org.millrig;

import org.jspecify.annotations.NullMarked;
