package org.mcvideo.xdms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Command;

class ExamplesCommandTest {
  private static final Path SOURCE = Path.of("docs/examples");

  @TempDir Path directory;

  @Test
  void writesEveryExampleAndTheSettings() throws IOException {
    Path target = directory.resolve("new/folder");
    Command.run("examples", target).succeeds();
    try (Stream<Path> files = Files.walk(SOURCE)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(target.resolve(SOURCE.relativize(file))))
            .isEqualTo(Files.readString(file).replace("docs/examples/", ""));
      }
    }
    assertThat(Command.run("check-config", "--config", target.resolve("xdms.yaml")).succeeds())
        .contains("http.port: 8080");
  }

  @Test
  void overwritesNothing() throws IOException {
    Path mine = Files.writeString(directory.resolve("xdms.yaml"), "mine");
    assertThat(Command.run("examples", directory).succeeds()).contains("Kept the existing " + mine);
    Command.run("examples", mine).failsSaying("Cannot write", "a file of that name exists");
    assertThat(mine).hasContent("mine");
  }
}
