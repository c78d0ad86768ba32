/** Text as people save and type it: encodings, line ends and misspelt names. */
@Internal
@NullMarked
package org.millrig.config.text;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
