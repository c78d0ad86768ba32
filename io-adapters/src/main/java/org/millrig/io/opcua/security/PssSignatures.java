package org.millrig.io.opcua.security;

import java.security.Security;
import org.bouncycastle.jce.provider.BouncyCastleProvider;

/**
 * The JDK has no signature of the name that Aes256_Sha256_RsaPss asks for. This is a class of its
 * own so that an unsecured server never opens BouncyCastle's signed jar, which is slow.
 */
final class PssSignatures {
  private PssSignatures() {}

  static void register() {
    if (Security.getProvider(BouncyCastleProvider.PROVIDER_NAME) == null) {
      Security.addProvider(new BouncyCastleProvider());
    }
  }
}
