package org.mcvideo.xdms.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.mcvideo.xdms.testing.Await;

/** The npm package oidc-provider, as src/test/node/provider.js sets it up. */
final class OpenIdProvider implements AutoCloseable {
  private final Process process;

  OpenIdProvider(Path directory, int port, String console) throws IOException {
    Path log = directory.resolve("provider.log");
    process =
        new ProcessBuilder("node", "src/test/node/provider.js", String.valueOf(port), console)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(
        Duration.ofSeconds(60),
        () -> !process.isAlive() || Files.readString(log).contains("Listening"));
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
