package org.millrig.core.command;

/**
 * A command and the step that it acts on.
 *
 * @param step the count of completed steps when it is applied; it shows in sample {@code step + 1}
 */
public record TimedCommand(long step, Command command) {}
