package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.document.FeedFollower;
import org.mcvideo.xdms.store.Change;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.testing.Await;

/** One server, and one follower of the feed, outlast the loss of their PostgreSQL under load. */
@Tag("faults")
class OutageTest {
  @TempDir Path directory;

  @Test
  void outlastsAnImmediateStopAndARestart() throws IOException {
    try (Postgres database = Postgres.startIn(directory)) {
      outlast(
          "Restart of PostgreSQL",
          Postgres.environment(database),
          database::crash,
          database::start);
    }
  }

  @Test
  void followsAFailoverToASynchronousStandby() throws IOException {
    try (Postgres primary = Postgres.startIn(directory);
        Postgres standby = primary.startSynchronousStandby()) {
      Await.until(() -> primary.sql("SELECT sync_state FROM pg_stat_replication").equals("sync"));
      // The standby comes first, so a server that took any host that answers would fail.
      outlast("Failover", Postgres.environment(standby, primary), primary::crash, standby::promote);
    }
  }

  @Test
  void outlastsSilentPacketLoss() throws IOException {
    try (Link link = link();
        Postgres database = Postgres.startBehind(link, directory)) {
      outlast("Packet loss", Postgres.environment(database), link::silence, link::restore);
    }
  }

  @Test
  void followsAFailoverFromASilentFirstHost() throws IOException {
    try (Link link = link();
        Postgres primary = Postgres.startBehind(link, directory);
        Postgres standby = primary.startSynchronousStandby()) {
      Await.until(() -> primary.sql("SELECT sync_state FROM pg_stat_replication").equals("sync"));
      Duration recovery =
          outlast(
              "Silent failover",
              Postgres.environment(primary, standby),
              link::silence,
              standby::promote);
      assertThat(recovery).isLessThan(Duration.ofSeconds(10));
    }
  }

  @Test
  void outlastsAFullDiskUnderTheWal() throws IOException {
    Optional<SmallDisk> mounted = SmallDisk.mount(directory.resolve("disk"));
    assumeTrue(mounted.isPresent(), "This process may not mount a tmpfs");
    try (SmallDisk disk = mounted.orElseThrow();
        Postgres database = Postgres.startWithWalIn(disk.path(), directory)) {
      outlast(
          "Full disk under the WAL",
          Postgres.environment(database),
          () -> {
            disk.fill();
            Await.until(Duration.ofSeconds(60), () -> !database.isRunning());
            assertThat(database.log()).containsPattern("PANIC: .*pg_wal.*No space left");
          },
          () -> {
            disk.free();
            database.start();
          },
          507);
    }
  }

  private static Link link() {
    Optional<Link> link = Link.create();
    assumeTrue(link.isPresent(), "This process may not make a network namespace with nftables");
    return link.orElseThrow();
  }

  /** Returns how long after the repair the first write succeeded. */
  private Duration outlast(
      String name,
      Map<String, String> environment,
      Runnable fault,
      Runnable repair,
      Integer... otherRefusals)
      throws IOException {
    Queue<Change> followed = new ConcurrentLinkedQueue<>();
    try (Node node = new Node(directory, environment);
        Store store = node.openStore();
        FeedFollower follower = new FeedFollower(store.feed(), followed::add, () -> {});
        Load load = new Load()) {
      Endpoint server = node.endpoint();
      load.start(server);
      load.await(200, 300);

      fault.run();
      load.await(503, 16);
      assertThat(server.readiness()).isEqualTo(503);
      assertThat(new Writer(0).write(server).status()).isEqualTo(503);

      repair.run();
      long repaired = System.nanoTime();
      load.await(200, 1);
      Duration recovery = Duration.ofNanos(System.nanoTime() - repaired);
      System.out.printf(
          "%s: first write %d ms after the database was back%n", name, recovery.toMillis());
      Await.until(() -> server.readiness() == 200);
      load.await(200, 300);
      load.stop();

      load.verify(server);
      List<Change> feed = load.audit(store);
      Await.until(() -> followed.size() >= feed.size());
      assertThat(List.copyOf(followed)).isEqualTo(feed);
      assertThat(load.writeStatuses())
          .filteredOn(status -> !List.of(otherRefusals).contains(status))
          .isSubsetOf(200, 201, 503);
      assertThat(load.readStatuses()).isSubsetOf(200, 503);
      load.report(name, feed);
      return recovery;
    }
  }
}
