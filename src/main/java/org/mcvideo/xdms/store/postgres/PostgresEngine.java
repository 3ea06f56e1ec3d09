package org.mcvideo.xdms.store.postgres;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.config.StoreSettings;
import org.mcvideo.xdms.store.sql.Engine;
import org.mcvideo.xdms.store.sql.Migrations;
import org.mcvideo.xdms.store.sql.Queries;
import org.mcvideo.xdms.store.sql.Sql;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.store.sql.Transaction;
import org.mcvideo.xdms.xml.XmlText;
import org.postgresql.ds.PGSimpleDataSource;

/** A database that any number of servers share. An advisory lock serialises a user's writes. */
public final class PostgresEngine implements Engine {
  private static final Duration PATIENCE = Duration.ofSeconds(2);
  private static final String DISK_FULL = "53100";
  private static final String READ_ONLY = "25006";
  private static final String LOCK = "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))";
  private static final int NUMBERED_AT_ONCE = 5_000;

  /** Apart, so that writers who wait for locks or for the disk leave readers their connections. */
  private final HikariDataSource readers;

  private final HikariDataSource writers;

  public PostgresEngine(StoreSettings settings) {
    try {
      migrate(PostgresSource.of(settings));
      PGSimpleDataSource source = PostgresSource.of(settings);
      readers = pool(source, "read", settings.connections() / 2, true);
      writers = pool(source, "write", settings.connections() / 2, false);
    } catch (SQLException e) {
      throw new SetupException(
          "Cannot open the database at store.url: "
              + XmlText.collapse(String.valueOf(e.getMessage())),
          e);
    }
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public <T> T read(Sql.Work<T> work) {
    try (Sql sql = new Sql(readers.getConnection())) {
      return work.run(sql);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Each statement after the lock sees all that the lock's earlier holders committed. */
  @Override
  public <T> T serialised(String key, Function<Transaction, T> work) {
    // The pool rolls back what is not committed.
    try (Connection connection = writers.getConnection()) {
      Sql sql = new Sql(connection);
      sql.first(LOCK, row -> true, key);
      List<Sql.Work<?>> writes = new ArrayList<>();
      T result =
          work.apply(
              new Transaction(
                  new Queries() {
                    @Override
                    public <R> R read(Sql.Work<R> query) {
                      try {
                        return query.run(sql);
                      } catch (SQLException e) {
                        throw failure(e);
                      }
                    }
                  },
                  writes));
      for (Sql.Work<?> write : writes) {
        write.run(sql);
      }
      connection.commit();
      return result;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /**
   * Gives each committed revision the next place in the feed. One node does so at a time, so places
   * become visible in their order. A document's later revision has the later id, since it was
   * written under the lock that the earlier one held until its commit.
   */
  @Override
  public void settleFeed() {
    int numbered = NUMBERED_AT_ONCE;
    while (numbered == NUMBERED_AT_ONCE
        && read(sql ->
                sql.first(
                    "SELECT id FROM revisions WHERE feed_position IS NULL ORDER BY id LIMIT 1",
                    row -> true))
            .isPresent()) {
      numbered =
          serialised(
              "feed",
              transaction ->
                  transaction.read(
                      sql ->
                          sql.update(
                              """
          UPDATE revisions SET feed_position = waiting.place + (SELECT COALESCE(MAX(feed_position), 0) FROM feed)
          FROM (SELECT id, row_number() OVER (ORDER BY id) AS place
            FROM (SELECT id FROM revisions WHERE feed_position IS NULL ORDER BY id LIMIT ?) AS oldest) AS waiting
          WHERE revisions.id = waiting.id""",
                              NUMBERED_AT_ONCE)));
    }
  }

  @Override
  public void close() {
    try (readers) {
      writers.close();
    }
  }

  /** Nodes that start together take turns. A migration may take as long as it needs. */
  private static void migrate(PGSimpleDataSource source) throws SQLException {
    source.setLoginTimeout(10);
    source.setSocketTimeout(0);
    try (Sql sql = new Sql(source.getConnection())) {
      String encoding = sql.first("SHOW server_encoding", row -> row.getString(1)).orElseThrow();
      if (!Set.of("UTF8", "SQL_ASCII").contains(encoding)) {
        throw new SetupException(
            "The database's encoding is "
                + encoding
                + ", which cannot hold every name; create it as UTF8.");
      }
      sql.first("SELECT pg_advisory_lock(hashtextextended('migrate', 0))", row -> true);
      Migrations.apply(source, "postgresql");
    }
  }

  private static HikariDataSource pool(
      PGSimpleDataSource source, String name, int size, boolean autoCommit) {
    HikariConfig config = new HikariConfig();
    config.setDataSource(source);
    config.setPoolName("xdms-" + name);
    config.setMaximumPoolSize(size);
    config.setAutoCommit(autoCommit);
    config.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
    config.setConnectionInitSql(PostgresSource.SESSION_SET_UP);
    config.setIsolateInternalQueries(true);
    config.setConnectionTimeout(PATIENCE.toMillis());
    config.setValidationTimeout(PATIENCE.toMillis() / 2);
    config.setInitializationFailTimeout(-1);
    return new HikariDataSource(config);
  }

  /** When one connection shows that the primary has gone, the others are stale as well. */
  private StoreException failure(SQLException cause) {
    String state = String.valueOf(cause.getSQLState());
    boolean primaryGone =
        state.equals(READ_ONLY) || state.startsWith("08") || state.startsWith("57P");
    if (primaryGone && !(cause instanceof SQLTransientConnectionException) && !writers.isClosed()) {
      readers.getHikariPoolMXBean().softEvictConnections();
      writers.getHikariPoolMXBean().softEvictConnections();
    }
    // Later lines of the message may quote the row.
    return new StoreException(
        String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
        cause,
        state.equals(DISK_FULL));
  }
}
