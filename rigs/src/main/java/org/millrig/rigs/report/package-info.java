/** Reports: one self-contained HTML file with a verdict, tables and plots. */
@Internal
@NullMarked
package org.millrig.rigs.report;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
