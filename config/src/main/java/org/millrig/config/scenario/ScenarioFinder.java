package org.millrig.config.scenario;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.millrig.config.text.Nearest;
import org.millrig.config.yaml.Node;
import org.millrig.config.yaml.YamlFile;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.failure.SurroundingsException;

/**
 * Finds the scenarios that arguments name: files, folders, and the bundled suite or a part of it.
 */
final class ScenarioFinder {
  private static final String SUITE = "acceptance";
  private static final String RESOURCE = "org/millrig/scenarios";

  /** Opens the jar once, and only if it is needed. */
  private static final class Bundled {
    private static final List<ScenarioFile> FILES = bundled();
  }

  private ScenarioFinder() {}

  /** Each once, in the order given and by name within a folder, without their set-ups and rigs. */
  static List<ScenarioFile> find(List<String> arguments) {
    Map<Path, ScenarioFile> found = new LinkedHashMap<>();
    Set<Path> supporting = new HashSet<>();
    for (String argument : arguments) {
      List<ScenarioFile> files = named(argument);
      if (files.isEmpty()) {
        throw new BadInputException(argument, "this folder holds no .yaml or .yml file.");
      }
      for (ScenarioFile file : files) {
        found.putIfAbsent(file.identity(), file);
        supporting.addAll(supporting(file, files.size() > 1));
      }
    }
    // A file with a name is a scenario, and is never passed over, whatever refers to it.
    found.values().removeIf(file -> supporting.contains(file.identity()) && !isScenario(file));
    if (found.isEmpty()) {
      throw new BadInputException(
          String.join(" ", arguments), "there are only rigs and set-ups here, and no scenario.");
    }
    return List.copyOf(found.values());
  }

  private static List<ScenarioFile> named(String argument) {
    try {
      Path path = Path.of(argument);
      if (!argument.isEmpty() && Files.exists(path)) {
        return Files.isDirectory(path)
            ? yamlUnder(path).stream().map(ScenarioFile::at).toList()
            : List.of(ScenarioFile.at(path));
      }
    } catch (InvalidPathException e) {
      throw new BadInputException(argument, "this cannot be the name of a file.");
    }
    String wanted = argument.replace('\\', '/').replaceFirst("(\\.yaml|/)$", "");
    List<ScenarioFile> files =
        Bundled.FILES.stream().filter(file -> names(file).contains(wanted)).toList();
    if (files.isEmpty()) {
      List<String> known = Bundled.FILES.stream().flatMap(file -> names(file).stream()).toList();
      throw new BadInputException(
          argument,
          "there is no such file, folder or bundled scenario."
              + Nearest.of(wanted, known)
                  .map(near -> " Did you mean '" + near + "'?")
                  .orElse(" The bundled suite is called '" + SUITE + "'."));
    }
    return files;
  }

  /** What selects a bundled file: the suite, each folder above it, and its own name. */
  private static List<String> names(ScenarioFile file) {
    String full = file.label().replaceFirst("\\.yaml$", "");
    List<String> names = new ArrayList<>(List.of(full, SUITE + "/" + file.stem()));
    for (int slash = full.indexOf('/'); slash >= 0; slash = full.indexOf('/', slash + 1)) {
      names.add(full.substring(0, slash));
    }
    return names;
  }

  /** The files that this one shows not to be scenarios: its set-up, its rig, or a rig itself. */
  private static List<Path> supporting(ScenarioFile file, boolean amongOthers) {
    Node root = rootOf(file).orElse(null);
    if (root == null) {
      return List.of();
    }
    if (amongOthers && root.get("masses").present()) {
      return List.of(file.identity());
    }
    return Stream.of(root.get("setup"), root.get("rig"))
        .filter(Node::isScalar)
        .flatMap(node -> file.sibling(node.text()).stream())
        .map(ScenarioFile::identity)
        .filter(other -> !other.equals(file.identity()))
        .toList();
  }

  private static boolean isScenario(ScenarioFile file) {
    return rootOf(file)
        .filter(root -> root.get("name").present() && root.get("steps").present())
        .isPresent();
  }

  /** Empty if it cannot be read, which the reader will report. */
  private static Optional<Node> rootOf(ScenarioFile file) {
    try {
      return Optional.of(YamlFile.parse(file.label(), file.text()).root()).filter(Node::isMap);
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private static List<Path> yamlUnder(Path folder) {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> path.toString().matches("(?is).*\\.ya?ml") && !Files.isDirectory(path))
          .filter(path -> !folder.relativize(path).toString().matches("(?s)(.*[/\\\\])?\\..*"))
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          folder.toString(), "this folder cannot be read: " + e.getMessage());
    }
  }

  private static List<ScenarioFile> bundled() {
    URL url = ScenarioFinder.class.getClassLoader().getResource(RESOURCE);
    if (url == null) {
      return List.of();
    }
    try {
      Path root =
          url.openConnection() instanceof JarURLConnection jar
              ? FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI()))
                  .getPath("/" + RESOURCE)
              : Path.of(url.toURI());
      return yamlUnder(root).stream()
          .map(
              path ->
                  new ScenarioFile(
                      path, SUITE + "/" + root.relativize(path).toString().replace('\\', '/')))
          .toList();
    } catch (IOException | URISyntaxException | ProviderNotFoundException e) {
      throw new SurroundingsException("the bundled scenarios cannot be read: " + e.getMessage(), e);
    }
  }
}
