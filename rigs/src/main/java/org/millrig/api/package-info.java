/**
 * What a user's own controller is written against. Unlike the rest of millrig's classes, these are
 * kept from release to release.
 */
@NullMarked
package org.millrig.api;

import org.jspecify.annotations.NullMarked;
