/** What the dashboard's page is told of a rig, and what it may ask. */
@Internal
@NullMarked
package org.millrig.io.dashboard.feed;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
