package org.millrig.config.rig;

/**
 * A value in place of the one that a rig file has, or lacks.
 *
 * @param path keys joined by dots; list items count from 0, and {@code *} stands for every item or
 *     entry: {@code loads.rolling.passes.*.pause}
 * @param text a value as it would be typed, or YAML in brackets
 */
public record RigOverride(String path, String text) {}
