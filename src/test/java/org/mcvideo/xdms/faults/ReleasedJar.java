package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The jar of an earlier release, built from this repository's history and kept in target. */
final class ReleasedJar {
  private ReleasedJar() {}

  static Path of(String commit) throws IOException {
    Path checkout = Path.of("").toAbsolutePath();
    Path folder = checkout.resolve("target/releases/" + commit);
    Path jar = folder.resolve("xdms.jar");
    if (!Files.exists(jar)) {
      Path source = Files.createDirectories(folder).resolve("source.tar");
      Host.Outcome archive = Host.attempt("git", "-C", checkout, "archive", "-o", source, commit);
      assertThat(archive.status())
          .withFailMessage(
              "This test builds commit %s, so it needs a git clone with the whole history"
                  + " (git fetch --unshallow). git said: %s",
              commit, archive.output())
          .isZero();
      Host.run("tar", "-xf", source, "-C", folder);
      Host.run("mvn", "-B", "-q", "-f", folder.resolve("pom.xml"), "-Dmaven.test.skip", "package");
      // Moved last, so that a build that was cut short is not taken for a whole one.
      Files.move(folder.resolve("target/xdms.jar"), jar);
    }
    return jar;
  }
}
