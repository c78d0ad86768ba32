package org.millrig.io.opcua.server;

import java.nio.charset.StandardCharsets;
import java.security.KeyPair;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigBuilder;
import org.eclipse.milo.opcua.sdk.server.identity.UsernameIdentityValidator;
import org.eclipse.milo.opcua.stack.core.security.CertificateGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultCertificateManager;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateQuarantine;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.jspecify.annotations.Nullable;
import org.millrig.io.opcua.security.Login;
import org.millrig.io.opcua.security.OwnCertificate;
import org.millrig.io.opcua.security.SecuritySpec;
import org.millrig.io.opcua.security.TrustCheck;

/**
 * Gives Milo the server's certificate, trust list and user. An unsecured server touches no file.
 */
final class ServerSecurity {
  private final SecuritySpec spec;
  private final Optional<UsernameIdentityValidator> users;
  private final Optional<OwnCertificate> own;

  ServerSecurity(OpcUaServerSpec server) {
    spec = server.security();
    users = spec.login().map(ServerSecurity::only);
    own =
        spec.isSecured()
            ? Optional.of(OwnCertificate.in(spec.certificates(), Endpoints.hosts(server)))
            : Optional.empty();
  }

  @Nullable X509Certificate certificate() {
    return own.map(OwnCertificate::certificate).orElse(null);
  }

  void configure(OpcUaServerConfigBuilder config, Consumer<String> onRefusal) {
    TrustCheck check = new TrustCheck(spec.certificates(), onRefusal);
    config.setApplicationUri(
        own.map(OwnCertificate::applicationUri).orElse(OwnCertificate.UNSECURED_URI));
    config.setCertificateManager(
        new DefaultCertificateManager(
            new MemoryCertificateQuarantine(),
            own.stream().map(ours -> group(ours, check)).toList()));
    users.ifPresent(config::setIdentityValidator);
  }

  private static UsernameIdentityValidator only(Login login) {
    byte[] password = login.readPassword().getBytes(StandardCharsets.UTF_8);
    return new UsernameIdentityValidator(
        tried ->
            MessageDigest.isEqual(tried.getPassword().getBytes(StandardCharsets.UTF_8), password)
                && login.user().equals(tried.getUsername()));
  }

  private static CertificateGroup group(OwnCertificate own, TrustCheck check) {
    var kept =
        new RsaSha256CertificateFactory() {
          @Override
          protected KeyPair createRsaSha256KeyPair() {
            return own.keys();
          }

          @Override
          protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) {
            return new X509Certificate[] {own.certificate()};
          }
        };
    try {
      return DefaultApplicationGroup.createAndInitialize(
          new MemoryTrustListManager(), new MemoryCertificateStore(), kept, check);
    } catch (Exception e) {
      throw new IllegalStateException("a store in memory cannot fail", e);
    }
  }
}
