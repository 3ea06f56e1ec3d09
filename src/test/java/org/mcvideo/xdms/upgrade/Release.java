package org.mcvideo.xdms.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.TestServer;

/** The files that {@code src/test/upgrade/record} had a release's own jar write. */
record Release(Path folder) {
  static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("src/test/resources"))) {
      return folders
          .filter(folder -> folder.getFileName().toString().startsWith("release-"))
          .sorted()
          .map(Release::new)
          .toList();
    }
  }

  /** The administrator whose account is in every fixture. */
  static Client asOps(TestServer server) {
    return server.anonymous().basic("ops", "ops password");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  List<String> lines(String name) throws IOException {
    List<String> lines = Files.readAllLines(file(name));
    assertThat(lines).as("%s", file(name)).isNotEmpty();
    return lines;
  }

  /** A server, not yet started, with the release's settings. They keep revisions for ever. */
  TestServer server(Path data) {
    return new TestServer().withFile(file("xdms.yaml")).with("data.directory", data.toString());
  }

  void copySqliteTo(Path data) throws IOException {
    try (Stream<Path> files = Files.list(file("sqlite/data"))) {
      for (Path file : files.toList()) {
        Files.copy(file, data.resolve(file.getFileName()));
      }
    }
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
