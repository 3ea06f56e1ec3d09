package org.mcvideo.xdms.config;

import java.util.Locale;
import java.util.stream.Stream;

/** A way to log in that a 401 can offer. */
public enum Challenge {
  DIGEST_MD5,
  DIGEST_SHA256,
  BEARER,
  BASIC;

  static Challenge parse(String text) {
    String[] names = Stream.of(values()).map(Challenge::toString).toArray(String[]::new);
    return valueOf(Units.oneOf(text, names).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The HTTP authentication scheme, in lower case. */
  public String scheme() {
    return toString().replaceFirst("-.*", "");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
