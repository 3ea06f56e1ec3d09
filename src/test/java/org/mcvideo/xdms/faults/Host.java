package org.mcvideo.xdms.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** The machine's own programs and ports. */
final class Host {
  private Host() {}

  /** How a program ended, and all that it printed. */
  record Outcome(int status, String output) {}

  static Outcome attempt(Object... command) {
    try {
      // From the root, since another user may not be able to enter the checkout.
      Process process =
          new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
              .directory(new File("/"))
              .redirectErrorStream(true)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Outcome(process.onExit().join().exitValue(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts success, and returns what was printed. */
  static String run(Object... command) {
    Outcome outcome = attempt(command);
    assertThat(outcome.status()).as("%s: %s", List.of(command), outcome.output()).isZero();
    return outcome.output();
  }

  static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }
}
