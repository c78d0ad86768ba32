/** What the OPC UA server and client share: node types and the words for failures. */
@Internal
@NullMarked
package org.millrig.io.opcua;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
