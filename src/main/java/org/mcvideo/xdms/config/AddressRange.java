package org.mcvideo.xdms.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One IP address, or a CIDR block of them. Host names are not taken: DNS would decide the trust.
 */
public record AddressRange(InetAddress network, int prefixLength) {
  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern RANGE =
      Pattern.compile(
          "(?:("
              + OCTET
              + "(?:\\."
              + OCTET
              + "){3})|(\\p{XDigit}*:[\\p{XDigit}:.]+))(?:/(\\d{1,3}))?");
  private static final String EXPECTED =
      "IP addresses or CIDR blocks, such as 192.0.2.7 or 2001:db8::/32";

  public static AddressRange parse(String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new IllegalArgumentException(EXPECTED);
    }
    try {
      // In brackets, a bad IPv6 address is never looked up as a name.
      InetAddress network =
          InetAddress.getByName(
              range.group(1) == null ? "[" + range.group(2) + "]" : range.group(1));
      int bits = network.getAddress().length * Byte.SIZE;
      int length = range.group(3) == null ? bits : Integer.parseInt(range.group(3));
      if (length > bits) {
        throw new IllegalArgumentException(EXPECTED);
      }
      return new AddressRange(network, length);
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(EXPECTED, e);
    }
  }

  public boolean contains(InetAddress address) {
    byte[] ours = network.getAddress();
    byte[] theirs = address.getAddress();
    return ours.length == theirs.length
        && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength()
            <= ours.length * Byte.SIZE - prefixLength;
  }
}
