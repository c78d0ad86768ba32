package org.millrig.io.modbus.server;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One entry of an allow-list: the addresses that share the first {@code prefixBits} bits. */
public record Subnet(InetAddress address, int prefixBits) {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  // Only literals match, so that no name is ever looked up.
  private static final Pattern FORM =
      Pattern.compile(
          "((?:" + OCTET + "\\.){3}" + OCTET + "|[\\p{XDigit}]*:[\\p{XDigit}:.]+)(?:/(\\d{1,3}))?");

  /** From such as {@code 192.168.0.10} or {@code 192.168.0.0/24}; empty if it is neither. */
  public static Optional<Subnet> parse(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return Optional.empty();
    }
    try {
      InetAddress address = InetAddress.getByName(form.group(1));
      int bits = Byte.SIZE * address.getAddress().length;
      int prefix = form.group(2) == null ? bits : Integer.parseInt(form.group(2));
      return prefix <= bits ? Optional.of(new Subnet(address, prefix)) : Optional.empty();
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  public boolean contains(InetAddress peer) {
    byte[] ours = address.getAddress();
    byte[] theirs = peer.getAddress();
    BigInteger differing = new BigInteger(1, ours).xor(new BigInteger(1, theirs));
    return ours.length == theirs.length
        && differing.bitLength() <= Byte.SIZE * ours.length - prefixBits;
  }
}
