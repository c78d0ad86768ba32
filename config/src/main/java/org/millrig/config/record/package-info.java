/** Measured torques from CSV files, as loggers and spreadsheets save them. */
@Internal
@NullMarked
package org.millrig.config.record;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
