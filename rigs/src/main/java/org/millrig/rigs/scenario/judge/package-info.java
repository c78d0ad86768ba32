/** Plays a scenario's steps against a stream of samples, on any clock, and finds the verdict. */
@Internal
@NullMarked
package org.millrig.rigs.scenario.judge;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
