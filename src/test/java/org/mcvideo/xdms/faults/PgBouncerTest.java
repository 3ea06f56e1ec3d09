package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Debian's PgBouncer in transaction mode, which hands out its three sessions in turn. */
@Tag("faults")
class PgBouncerTest {
  private static Postgres database;
  private static Process pooler;
  private static String url;

  @BeforeAll
  static void start(@TempDir Path directory) throws IOException {
    database = Postgres.startIn(directory);
    database.sql("ALTER DATABASE postgres SET synchronous_commit = off");
    database.sql("ALTER DATABASE postgres SET default_transaction_isolation = 'repeatable read'");
    int port = Ports.free();
    url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=xdms";
    Path settings =
        Files.writeString(
            directory.resolve("pgbouncer.ini"),
            """
            [databases]
            postgres = host=%s user=xdms
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = any
            pool_mode = transaction
            default_pool_size = 3
            server_round_robin = 1
            %s
            """
                .formatted(
                    database.address().replace(":", " port="),
                    port,
                    Host.isRoot() ? "user = postgres" : ""));
    Path log = directory.resolve("pgbouncer.log");
    pooler =
        new ProcessBuilder("/usr/sbin/pgbouncer", settings.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Await.until(() -> Host.run("cat", log).contains("process up"));
  }

  @AfterAll
  static void stop() {
    try (Postgres last = database) {
      pooler.destroyForcibly().onExit().join();
    }
  }

  @Test
  void twoNodesStartRestartAndServe() {
    for (int round = 0; round < 2; round++) {
      List<TestServer> nodes = Race.of(2, n -> node());
      try (TestServer one = nodes.get(0);
          TestServer two = nodes.get(1)) {
        Race.of(
            24,
            n -> {
              User user = User.unique("user");
              one.asAdmin().put(user.document(), user.profile()).hasStatus(201);
              return two.as(user).get(user.document()).hasBody(user.profile());
            });
      }
      assertThat(database.sql("SELECT count(*) FROM pg_locks WHERE locktype = 'advisory'"))
          .isEqualTo("0");
    }
  }

  @Test
  void eachWriteHasItsOwnSettingsAndLeavesNoneBehind() throws SQLException {
    try (TestServer node = node();
        Connection neighbour = DriverManager.getConnection(url + "&prepareThreshold=0")) {
      database.sql(
          """
          ALTER TABLE revisions ADD settings TEXT DEFAULT concat_ws(', ',
            current_setting('synchronous_commit'), current_setting('lock_timeout'),
            current_setting('idle_in_transaction_session_timeout'),
            current_setting('transaction_isolation'))""");
      for (int turn = 0; turn < 6; turn++) {
        User user = User.unique("probe");
        node.asAdmin().put(user.document(), user.profile()).hasStatus(201);
      }
      assertThat(database.sql("SELECT DISTINCT settings FROM revisions WHERE owner LIKE '%probe%'"))
          .isEqualTo("on, 5s, 20s, read committed");
      for (int turn = 0; turn < 6; turn++) {
        var row =
            neighbour
                .createStatement()
                .executeQuery(
                    "SELECT current_setting('synchronous_commit'), current_setting('lock_timeout')");
        row.next();
        assertThat(List.of(row.getString(1), row.getString(2))).containsExactly("off", "0");
      }
    }
  }

  private static TestServer node() {
    return new TestServer().with("store.url", url).start();
  }
}
