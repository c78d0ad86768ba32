package org.millrig.config.rig;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A rig's text, from which it can be read again.
 *
 * @param name what messages call it: a path, or the name of a bundled mill
 * @param files the text of each torque record, by its name in the rig; one that is not here is read
 *     from disk
 * @param folder from which the rig's relative paths start
 */
public record RigSource(String name, String text, Map<String, String> files, Path folder) {
  public RigSource {
    files = Collections.unmodifiableMap(new TreeMap<>(files));
  }

  /** Text alone, with paths from the working folder. */
  public RigSource(String name, String text) {
    this(name, text, Map.of(), Path.of(""));
  }
}
