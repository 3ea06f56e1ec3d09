package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.testing.Await;

/**
 * With no space left, writes are refused and reads go on. Space is all that it takes to recover.
 */
@Tag("faults")
class FullDiskTest {
  @TempDir Path directory;

  @Test
  void underSqlite() throws IOException {
    try (SmallDisk disk = mount("data");
        Node node = new Node(directory, Map.of())) {
      outlast("Full disk under SQLite", node, 507, disk::fill, disk::free);
    }
  }

  @Test
  void underPostgresTables() throws IOException {
    try (SmallDisk disk = mount("tables");
        Postgres database = Postgres.startIn(directory)) {
      database.keepTablesIn(disk.path());
      try (Node node = new Node(directory, Postgres.environment(database))) {
        outlast("Full disk under PostgreSQL's tables", node, 507, disk::fill, disk::free);
      }
    }
  }

  /** The nearest thing that needs no right to mount. The kernel fails each write with EFBIG. */
  @Test
  void underSqliteWithALimitOnFileSize() throws IOException {
    try (Node node = new Node(directory, Map.of())) {
      outlast(
          "File size limit under SQLite",
          node,
          503,
          () -> Host.run("prlimit", "--pid", node.pid(), "--fsize=0:"),
          () -> Host.run("prlimit", "--pid", node.pid(), "--fsize=unlimited:"));
    }
  }

  private SmallDisk mount(String name) throws IOException {
    Optional<SmallDisk> disk = SmallDisk.mount(directory.resolve(name));
    assumeTrue(disk.isPresent(), "This process may not mount a tmpfs");
    return disk.orElseThrow();
  }

  /** Twice, since what the first recovery left behind must not hide the second fault. */
  private static void outlast(String name, Node node, int refusal, Runnable fill, Runnable free) {
    Endpoint server = node.endpoint();
    try (Load load = new Load()) {
      load.start(server);
      load.await(200, 100);
      for (int round = 0; round < 2; round++) {
        fill.run();
        load.await(refusal, 100);
        load.stop();
        for (int probe = 0; probe < 5; probe++) {
          assertThat(server.readiness()).as("readiness in round %d", round).isEqualTo(refusal);
        }
        load.verify(server);

        // A balancer sends no write to a node that is not ready, so it must get ready without one.
        free.run();
        Await.until(() -> server.readiness() == 200);
        load.start(server);
        load.await(200, 100);
      }
      load.stop();
      load.verify(server);
      assertThat(load.writeStatuses()).isSubsetOf(200, 201, refusal);
      assertThat(load.readStatuses()).containsOnly(200);
      try (Store store = node.openStore()) {
        load.report(name, load.audit(store));
      }
    }
  }
}
