package org.mcvideo.xdms.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.store.sql.Sql;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Starting on a database that is slow, shared with others, or wrongly named. */
class PostgresEngineTest {
  @TempDir Path data;

  private final String url = Database.POSTGRESQL.newUrl();

  @Test
  void clientsOfAColdNodeQueueForItsConnections() throws SQLException {
    try (TestServer node = new TestServer().with("store.url", url).start()) {
      // Keeps every connection for writes busy for longer than an unreachable database is given.
      execute(
          """
          CREATE SEQUENCE turn;
          CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS
            'BEGIN PERFORM pg_sleep(2.5) WHERE nextval(''turn'') <= 8; RETURN NEW; END';
          CREATE TRIGGER slow BEFORE INSERT ON revisions FOR EACH ROW EXECUTE FUNCTION slow()""");
      assertThat(
              Race.of(
                  64,
                  n -> {
                    User user = User.unique("user");
                    return node.asAdmin().put(user.document(), user.profile()).status();
                  }))
          .containsOnly(201);
    }
  }

  @Test
  void commitsAllThatIsSentOrNoneHoweverManyRoundTripsItTakes() {
    try (PostgresEngine engine = open(url)) {
      for (int count = 1; count <= 40; count++) {
        List<String> names = IntStream.range(0, count).mapToObj(n -> "row " + n).toList();
        List<String> clashing = Stream.concat(names.stream(), Stream.of("row 0")).toList();
        assertThatThrownBy(() -> insert(engine, clashing))
            .isInstanceOf(StoreException.class)
            .hasMessageContaining("duplicate key");
        insert(engine, names);
        int stored =
            engine.write("key", sql -> sql.update("DELETE FROM state WHERE value = 'sent'"));
        assertThat(stored).isEqualTo(count);
      }
    }
  }

  @Test
  void compressesDocumentsWithLz4WhereTheServerHasIt() throws SQLException {
    open(url).close();
    try (Sql sql = new Sql(DriverManager.getConnection(url))) {
      assertThat(
              finds(
                  sql,
                  "pg_attribute WHERE attrelid = 'revisions'::regclass AND attcompression = 'l'"))
          .isEqualTo(
              finds(
                  sql,
                  "pg_settings WHERE name = 'default_toast_compression' AND 'lz4' = ANY (enumvals)"));
    }
  }

  private static void insert(PostgresEngine engine, List<String> names) {
    engine.serialised(
        "key",
        transaction -> {
          names.forEach(name -> transaction.send("INSERT INTO state VALUES (?, 'sent')", name));
          return true;
        });
  }

  @Test
  void startsAndRestartsBesideOtherPeoplesObjects() throws SQLException {
    execute("CREATE FUNCTION theirs() RETURNS int RETURN 7; CREATE TABLE notes AS SELECT 8 AS n");
    open(url).close();
    try (PostgresEngine engine = open(url)) {
      String query = "SELECT theirs() + n + (SELECT count(*) FROM documents) FROM notes";
      int sum = engine.read(sql -> sql.first(query, row -> row.getInt(1))).orElseThrow();
      assertThat(sum).isEqualTo(15);
    }
  }

  @Test
  void refusesATableOfTheSameName() throws SQLException {
    execute("CREATE TABLE accounts (n int)");
    assertRefused(url, "\"accounts\" already exists; give the server a database or a schema");
  }

  @Test
  void takesNoOtherProgramsMigrationsForItsOwn() throws SQLException {
    execute(
        """
        CREATE TABLE flyway_schema_history AS
        SELECT '5' AS version, 'SQL' AS type, 'V5__shop.sql' AS script, true AS success;
        CREATE SCHEMA xdms""");
    assertRefused(url, "belongs to another program");
    open(url + "&currentSchema=xdms").close();
  }

  @Test
  void saysWhatToDoAboutAWrongUrlOrRole() throws SQLException {
    execute("CREATE ROLE guest LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC");
    assertRefused(url.replace("user=postgres", "user=guest"), "make store.user the owner");
    assertRefused(url.replace("user=postgres", "user=nobody"), "check store.user");
    assertRefused(url.replace("/xdms", "/absent"), "does not exist; create it with createdb");
    assertRefused("jdbc:postgresql://127.0.0.1:" + Ports.free() + "/x", "refused; check the host");
  }

  @Test
  void waitsForTheMigrationLockOfRelease1() throws SQLException {
    CompletableFuture<Void> started;
    try (Sql release1 = new Sql(DriverManager.getConnection(url))) {
      release1.execute("SELECT pg_advisory_lock(hashtextextended('migrate', 0))");
      started = CompletableFuture.runAsync(() -> open(url).close());
      Await.until(() -> finds(release1, "pg_locks WHERE locktype = 'advisory' AND NOT granted"));
      assertThat(finds(release1, "pg_tables WHERE schemaname = 'public'")).isFalse();
    }
    started.join();
  }

  private static boolean finds(Sql sql, String rows) {
    try {
      return sql.first("SELECT 1 FROM " + rows, row -> true).isPresent();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private void assertRefused(String wrong, String advice) {
    assertThatThrownBy(() -> open(wrong))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining(advice)
        .message()
        .hasLineCount(1)
        .doesNotContain(". ", "ERROR", "FATAL");
  }

  private PostgresEngine open(String address) {
    Map<String, String> values = Map.of("data.directory", data.toString(), "store.url", address);
    return new PostgresEngine(Settings.load(null, Map.of(), values).store());
  }

  private void execute(String statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      connection.createStatement().execute(statements);
    }
  }
}
