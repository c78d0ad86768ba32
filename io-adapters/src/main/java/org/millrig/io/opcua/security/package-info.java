/** Certificates, the trust list and passwords, for both OPC UA roles. */
@Internal
@NullMarked
package org.millrig.io.opcua.security;

import org.jspecify.annotations.NullMarked;
import org.millrig.Internal;
