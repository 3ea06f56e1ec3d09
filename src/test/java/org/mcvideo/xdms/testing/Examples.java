package org.mcvideo.xdms.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The documents in {@code docs/examples}. */
public final class Examples {
  private Examples() {}

  public static String text(String file) {
    try {
      return Files.readString(Path.of("docs/examples", file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
