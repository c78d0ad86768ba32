package org.millrig.config.yaml;

import java.util.List;
import java.util.Map;

/** A YAML value as it was written. Aliases share one instance. */
sealed interface Value {
  int line();

  /** Text, whatever it looks like. */
  record Scalar(int line, String text) implements Value {}

  /** Nothing after the colon, or null. */
  record Empty(int line) implements Value {}

  record Items(int line, List<Value> items) implements Value {}

  /** In the file's order. */
  record Mapping(int line, Map<String, Entry> entries) implements Value {}

  /** A value and the line of its key. */
  record Entry(int line, Value value) {}
}
