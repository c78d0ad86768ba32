package org.millrig.io;

import java.util.function.DoubleFunction;
import org.millrig.core.signal.Signal;

/**
 * One place where a signal appears in a protocol: a row of an I/O check.
 *
 * @param address as the peer's engineer would type it, such as {@code input 2} or a node id
 * @param encoding such as {@code int16 x 0.01 rpm}
 * @param raw from an SI value to what the peer sees, such as the registers' contents
 */
public record Point(Signal signal, String address, String encoding, DoubleFunction<String> raw) {}
