package org.millrig.config.opcua;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.millrig.config.yaml.Node;
import org.millrig.io.opcua.security.Login;
import org.millrig.io.opcua.security.Password;
import org.millrig.io.opcua.security.Protection;
import org.millrig.io.opcua.security.SecuritySpec;

/** Reads the keys on security that the server and the clients share. */
final class SecurityReader {
  private final Path folder;
  private final Path certificates;

  SecurityReader(Node certificates, Path folder) {
    this.folder = folder;
    this.certificates =
        certificates.optional(this::path).orElseGet(SecuritySpec::defaultCertificates);
  }

  SecuritySpec read(Node link) {
    Protection protection = link.get("security").choice(Protection.class, Protection.NONE);
    Node user = link.get("user");
    Node password = link.get("password");
    Optional<Login> login = Optional.empty();
    if (user.present() || password.present()) {
      String name = user.text();
      login = password(password).map(kept -> new Login(name, kept));
    }
    return new SecuritySpec(protection, login, certificates);
  }

  private Optional<Password> password(Node node) {
    // No message here quotes what was written, since that may be the password itself.
    if (node.present() && !node.isMap()) {
      node.skip();
      node.error(
          "a password is not written in the rig, which is copied into recordings and reports. Write {env: VARIABLE} or {file: PATH}.");
      return Optional.empty();
    }
    return node.exactlyOne("env", "file")
        .map(
            source ->
                source.key().equals("env")
                    ? variable(source)
                    : new Password.FromFile(path(source)));
  }

  private static Password variable(Node node) {
    String name = node.text();
    if (node.ok() && !name.matches("[A-Za-z_]\\w*")) {
      node.error("must be the name of an environment variable, such as PLC_PASSWORD, with no $.");
    }
    return new Password.FromEnvironment(name);
  }

  private Path path(Node node) {
    try {
      return folder.resolve(node.text());
    } catch (InvalidPathException e) {
      node.refuse("must be a path");
      return folder;
    }
  }
}
