/** The four latencies, in HdrHistogram. */
@Internal
@NullMarked
package org.millrig.core.latency;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
