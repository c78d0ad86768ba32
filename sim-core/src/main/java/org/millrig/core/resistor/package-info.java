/** Rotor resistors and their switchgear. */
@Internal
@NullMarked
package org.millrig.core.resistor;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
