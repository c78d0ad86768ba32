package org.millrig.io;

import org.millrig.core.signal.Signal;

/**
 * What a peer said of one mapped point, for {@code check --connect}.
 *
 * @param detail the value found, or what is wrong
 */
public record Probe(Signal signal, String address, boolean fits, String detail) {}
