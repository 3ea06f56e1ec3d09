package org.mcvideo.xdms.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** A password or key, which does not show when it is printed or logged. */
public record Secret(String reveal) {
  private static final SecureRandom RANDOM = new SecureRandom();

  /** So many random bytes, in hexadecimal so that any shell takes them. */
  public static Secret random(int bytes) {
    byte[] value = new byte[bytes];
    RANDOM.nextBytes(value);
    return new Secret(HexFormat.of().formatHex(value));
  }

  /** The file's text, less the byte-order mark and the line end that an editor adds. */
  public static Secret read(Path file) {
    try {
      String text = trim(Files.readString(file));
      if (text.isEmpty()) {
        throw new SetupException(file + " is empty.");
      }
      return new Secret(text);
    } catch (IOException e) {
      throw SetupException.cannot("read", file, e);
    }
  }

  /** Refuses what cannot be an account's password. */
  public static Secret password(String text) {
    if (text.isEmpty()) {
      throw new SetupException("The password is empty.");
    }
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw new SetupException("The password must be one line, with no control characters.");
    }
    return new Secret(text);
  }

  static String trim(String text) {
    return text.replaceAll("^\uFEFF|[\r\n]+\\z", "");
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}
