package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Examples;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.User;

/** The disk, heap and connections that profiles take: the figures of docs/operations.md. */
@Tag("faults")
class FootprintTest {
  private static final int CLIENTS = 8;
  private static final int USERS = 1_000;

  @TempDir Path directory;

  @Test
  void onSqlite() throws IOException {
    try (Node node = new Node(directory, Map.of())) {
      measure("SQLite", node, this::sqliteBytes);
    }
  }

  @Test
  void onPostgres() throws IOException {
    try (Postgres database = Postgres.startIn(directory);
        Node node = new Node(directory, Postgres.environment(database))) {
      measure(
          "PostgreSQL",
          node,
          () -> {
            // Numbering a revision for the feed writes its row again, which is part of its cost.
            Await.until(
                () ->
                    database
                        .sql("SELECT count(*) FROM revisions WHERE feed_position IS NULL")
                        .equals("0"));
            return Long.parseLong(
                database.sql(
                    "SELECT pg_total_relation_size('revisions') + pg_total_relation_size('documents') + pg_total_relation_size('search') + pg_total_relation_size('profiles')"));
          });
      assertThat(
              database.sql("SELECT count(*) FROM pg_stat_activity WHERE application_name = 'xdms'"))
          .isEqualTo("16");
    }
  }

  private static void measure(String engine, Node node, LongSupplier disk) throws IOException {
    String example = Examples.text("mcvideo-user-profile.xml");
    Endpoint server = node.endpoint();
    long empty = disk.getAsLong();
    putAll(server, example, "a", 201);
    long warm = liveHeap(node);
    putAll(server, example, "b", 201);
    long cached = (liveHeap(node) - warm) / USERS;
    long created = disk.getAsLong();
    putAll(server, example, "a", 200);
    long profile = (created - empty) / (2 * USERS);
    long revision = (disk.getAsLong() - created) / USERS;
    System.out.printf(
        "%s, profiles of %d bytes: %d on disk, %d for a further revision, %d of heap; live heap %d MiB%n",
        engine, example.length(), profile, revision, cached, warm >> 20);
    assertThat(List.of(profile, revision, cached))
        .allSatisfy(bytes -> assertThat(bytes).isBetween(1L, 2L * example.length()));
  }

  private static void putAll(Endpoint server, String example, String prefix, int status) {
    Race.of(
        CLIENTS,
        client -> {
          for (int i = client; i < USERS; i += CLIENTS) {
            User user = new User("sip:%s%04d@example.com".formatted(prefix, i));
            assertThat(
                    server.put(user, example.replace("sip:alice@example.com", user.xui())).status())
                .isEqualTo(status);
          }
          return client;
        });
  }

  /** The histogram follows a full collection, and ends with the total of its bytes. */
  private static long liveHeap(Node node) {
    String histogram =
        Host.run(
                Path.of(System.getProperty("java.home"), "bin", "jcmd"),
                node.pid(),
                "GC.class_histogram")
            .strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  private long sqliteBytes() {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + directory.resolve("data/xdms.db"));
        ResultSet size =
            connection
                .createStatement()
                .executeQuery(
                    "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")) {
      return size.getLong(1);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
