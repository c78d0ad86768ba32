package org.millrig.io.opcua.security;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Period;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;
import org.millrig.core.failure.SurroundingsException;
import org.millrig.io.HostNames;
import org.millrig.io.opcua.Words;

/** The key and certificate by which peers know us, in either role. Made once, then kept. */
public record OwnCertificate(KeyPair keys, X509Certificate certificate, String applicationUri) {
  /** Who we say we are where there is no certificate to say it. */
  public static final String UNSECURED_URI = "urn:millrig:rig";

  private static final String CERTIFICATE = "certificate.der";
  private static final String KEY = "private-key.der";
  // The largest that every PLC accepts.
  private static final int KEY_BITS = 2048;

  /** Where the certificate is, to hand to a peer. */
  public static Path file(Path certificates) {
    return certificates.resolve("own").resolve(CERTIFICATE);
  }

  /**
   * Loads them from a certificate folder, making them first if there are none.
   *
   * @param hosts names to put in a new certificate, besides this machine's own
   */
  public static synchronized OwnCertificate in(Path certificates, List<String> hosts) {
    PssSignatures.register();
    Path own = certificates.resolve("own");
    if (!Files.exists(own)) {
      make(own, hosts);
    }
    try {
      return load(own);
    } catch (IOException | GeneralSecurityException | UaException e) {
      throw new SurroundingsException(
          "cannot use the OPC UA certificate in "
              + own
              + " ("
              + Words.failure(e)
              + "). Restore it, or remove that folder to have a new one made, which every peer must then trust again.",
          e);
    }
  }

  private static OwnCertificate load(Path own)
      throws IOException, GeneralSecurityException, UaException {
    X509Certificate certificate =
        CertificateUtil.decodeCertificate(Files.readAllBytes(own.resolve(CERTIFICATE)));
    var key =
        KeyFactory.getInstance("RSA")
            .generatePrivate(new PKCS8EncodedKeySpec(Files.readAllBytes(own.resolve(KEY))));
    if (!(certificate.getPublicKey() instanceof RSAKey open
        && open.getModulus().equals(((RSAKey) key).getModulus()))) {
      throw new GeneralSecurityException("the key is not the certificate's");
    }
    String uri =
        CertificateUtil.getSanUri(certificate)
            .orElseThrow(() -> new GeneralSecurityException("it names no application URI"));
    return new OwnCertificate(new KeyPair(certificate.getPublicKey(), key), certificate, uri);
  }

  private static void make(Path own, List<String> hosts) {
    try {
      Path parent =
          Files.createDirectories(own.toAbsolutePath().getParent(), privateTo(own, "rwx------"));
      // Both files appear at once, so neither a crash nor a second rig can leave a mixed pair.
      Path draft = Files.createTempDirectory(parent, "draft", privateTo(own, "rwx------"));
      KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(KEY_BITS);
      Files.write(
          Files.createFile(draft.resolve(KEY), privateTo(own, "rw-------")),
          keys.getPrivate().getEncoded());
      Files.write(draft.resolve(CERTIFICATE), selfSigned(keys, hosts).getEncoded());
      try {
        Files.move(draft, own, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        Files.delete(draft.resolve(KEY));
        Files.delete(draft.resolve(CERTIFICATE));
        Files.delete(draft);
        if (!Files.exists(own)) {
          throw e;
        }
      }
    } catch (Exception e) {
      throw new SurroundingsException(
          "cannot make an OPC UA certificate in "
              + own
              + " ("
              + Words.failure(e)
              + "). Name a folder that can be written, as certificates in the rig file.",
          e);
    }
  }

  private static X509Certificate selfSigned(KeyPair keys, List<String> hosts) throws Exception {
    List<String> machine = HostNames.ofThisMachine();
    var builder =
        new SelfSignedCertificateBuilder(keys)
            .setCommonName("millrig@" + machine.get(0))
            .setOrganization("millrig")
            .setApplicationUri("urn:" + machine.get(0) + ":millrig")
            .setValidityPeriod(Period.ofYears(10));
    for (String host : Stream.concat(machine.stream(), hosts.stream()).distinct().toList()) {
      if (host.matches("[\\d.]+|.*:.*")) {
        builder.addIpAddress(host.replaceAll("[\\[\\]]", ""));
      } else {
        builder.addDnsName(host);
      }
    }
    return builder.build();
  }

  private static FileAttribute<?>[] privateTo(Path path, String permissions) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }

  @Override
  public String toString() {
    return applicationUri;
  }
}
