/** YAML with line numbers, read so that all of a file's problems are reported together. */
@Internal
@NullMarked
package org.millrig.config.yaml;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
