package org.millrig.config.scenario;

import java.util.List;
import java.util.function.Predicate;
import org.millrig.core.signal.Sample;

/**
 * Something that is true or false of each sample.
 *
 * @param text as the user wrote it
 * @param terms the signals that it looks at, each once
 */
public record Condition(Origin origin, String text, List<Term> terms, Predicate<Sample> test) {
  public boolean holds(Sample sample) {
    return test.test(sample);
  }
}
