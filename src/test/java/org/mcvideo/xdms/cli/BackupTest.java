package org.mcvideo.xdms.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

class BackupTest {
  @TempDir Path directory;

  @Test
  void aMissingFolderIsNamed(@TempDir Path parent) {
    try (TestServer server = new TestServer().start()) {
      Command.run("backup", "--data", server.dataDirectory(), parent.resolve("absent/copy.db"))
          .failsSaying("no such folder as " + parent.resolve("absent"));
    }
  }

  @Test
  void aCopyTakenUnderWritesRestoresAllThatWasAcknowledgedBefore() throws IOException {
    User alice = User.unique("alice");
    User busy = User.unique("busy");
    Path copy = directory.resolve("monday's.db");
    Set<String> tags = new HashSet<>();
    String etag;
    try (TestServer server = new TestServer().start()) {
      Client admin = server.asAdmin();
      etag = admin.put(alice.document(), alice.profile()).etag();
      admin.put(busy.document(), busy.profile());
      Race.of(
          3,
          runner ->
              runner == 0
                  ? Command.run("backup", "--data", server.dataDirectory(), copy).succeeds()
                  : IntStream.range(0, 30)
                      .mapToObj(n -> admin.put(busy.document(), busy.profile()).hasStatus(200))
                      .toList());
      tags.add(admin.put(alice.document(), alice.rel14Profile()).etag());
      Command.run("backup", "--data", server.dataDirectory(), copy).failsSaying("exists");
    }
    assertThat(Files.getPosixFilePermissions(copy))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));

    Path restored = Files.createDirectory(directory.resolve("restored"));
    Files.copy(copy, restored.resolve("xdms.db"));
    try (TestServer server = new TestServer().with("data.directory", restored.toString()).start()) {
      server.as(alice).get(alice.document()).hasBody(alice.profile()).hasHeader("ETag", etag);
      server.as(busy).get(busy.document()).hasBody(busy.profile());
      assertThat(server.asAdmin().put(alice.document(), alice.rel14Profile()).etag())
          .isNotIn(tags)
          .isNotEqualTo(etag);
    }
  }

  @Test
  void aWrongDataDirectoryIsNotBackedUpAsEmpty() {
    Command.run("backup", "--data", directory.resolve("typo"), directory.resolve("copy.db"))
        .failsSaying("no database");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void aRunningServerPrunesByItsRetention() {
    User alice = User.unique("alice");
    try (TestServer server = new TestServer().with("store.retention", "50ms").start();
        Store store = Store.openBesideServer(Database.SQLITE.newSettings(server.dataDirectory()))) {
      IntStream.range(0, 3).forEach(n -> server.asAdmin().put(alice.document(), alice.profile()));
      Await.until(() -> store.feed().after(0, 10).size() == 1);
      server.as(alice).get(alice.document()).hasBody(alice.profile());
    }
  }
}
