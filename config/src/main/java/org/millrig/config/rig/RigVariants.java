package org.millrig.config.rig;

import java.util.List;
import org.millrig.config.yaml.YamlFile;

/**
 * One rig's text, parsed once, from which a study makes many rigs with other values in places. They
 * are for virtual time, so their servers and clients are read only if a change concerns them. For
 * any thread.
 */
public final class RigVariants {
  private final RigSource source;
  private final YamlFile parsed;

  public RigVariants(RigSource source) {
    this.source = source;
    parsed = YamlFile.parse(source.name(), source.text());
  }

  /**
   * Throws {@link BadInputException} with all that is wrong. Its {@code source} lacks the changes.
   */
  public Rig with(List<RigOverride> overrides) {
    YamlFile file = parsed.unread();
    for (RigOverride override : overrides) {
      file = file.with(override.path(), override.text());
    }
    boolean withAdapters =
        overrides.stream().map(RigOverride::path).anyMatch(AdapterSections::hold);
    return RigReader.read(file, source, withAdapters);
  }
}
