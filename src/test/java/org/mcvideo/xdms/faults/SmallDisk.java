package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A tmpfs that a test can fill. */
record SmallDisk(Path path) implements AutoCloseable {
  /** Empty where this process may not mount. */
  static Optional<SmallDisk> mount(Path path) throws IOException {
    Files.createDirectories(path);
    Host.Outcome outcome =
        Host.attempt("mount", "-t", "tmpfs", "-o", "size=64m,mode=700", "tmpfs", path);
    System.out.print(outcome.output());
    return outcome.status() == 0 ? Optional.of(new SmallDisk(path)) : Optional.empty();
  }

  void fill() {
    assertThat(Host.attempt("dd", "if=/dev/zero", "of=" + ballast(), "bs=1M", "count=65").status())
        .as("dd runs out of space")
        .isNotZero();
  }

  void free() {
    Host.run("rm", ballast());
  }

  @Override
  public void close() {
    Host.run("umount", "--lazy", path);
  }

  private Path ballast() {
    return path.resolve("ballast");
  }
}
