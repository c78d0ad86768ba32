/** The reference controller, and the ways to run a controller: in the loop or over a socket. */
@Internal
@NullMarked
package org.millrig.rigs.controller;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
