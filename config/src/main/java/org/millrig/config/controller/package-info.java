/** The rig file's controller section: the reference controller's settings. */
@Internal
@NullMarked
package org.millrig.config.controller;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
