package org.mcvideo.xdms.store.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.config.StoreSettings;
import org.mcvideo.xdms.store.sql.Sql;
import org.postgresql.PGConnection;
import org.postgresql.ds.PGSimpleDataSource;

/** Connections to PostgreSQL's primary, directly or through a pooler such as PgBouncer. */
final class PostgresSource extends PGSimpleDataSource {
  /** The driver's, in seconds where they are times. The URL may set each otherwise. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "targetServerType",
          "primary",
          "hostRecheckSeconds",
          "1",
          "connectTimeout",
          "2",
          "socketTimeout",
          "10",
          "tcpKeepAlive",
          "true",
          "ApplicationName",
          "xdms");

  private final boolean patient;

  private PostgresSource(boolean patient) {
    this.patient = patient;
  }

  /** No wait on these connections is endless. */
  static PostgresSource forRequests(StoreSettings settings) throws SQLException {
    return configure(new PostgresSource(false), settings);
  }

  /** Once logged in, a statement on these may take as long as it needs. */
  static PostgresSource forMigrations(StoreSettings settings) throws SQLException {
    return configure(new PostgresSource(true), settings);
  }

  /** Where it connects to, for the log. The rest of the URL may hold a password. */
  String hosts() {
    return IntStream.range(0, getServerNames().length)
        .mapToObj(i -> getServerNames()[i] + ":" + getPortNumbers()[i])
        .collect(Collectors.joining(", "));
  }

  /** Ignores the pool's one limit for all hosts, which a silent first host would use up. */
  @Override
  public void setLoginTimeout(int seconds) {}

  /** Only the pool asks: this is how long, as it closes, it waits for a login that is under way. */
  @Override
  public int getLoginTimeout() {
    return 2;
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    Connection connection = super.getConnection(user, password);
    try {
      setUp(connection);
      return connection;
    } catch (SQLException e) {
      try (connection) {
        throw e;
      }
    }
  }

  /**
   * A pooler makes up the process id that it gives at login. Behind one, each transaction may get
   * another session, so nothing is kept in a session: no named statement, and no setting.
   */
  private void setUp(Connection connection) throws SQLException {
    PGConnection driver = connection.unwrap(PGConnection.class);
    int threshold = driver.getPrepareThreshold();
    driver.setPrepareThreshold(0);
    Sql sql = new Sql(connection);
    int process = sql.first("SELECT pg_backend_pid()", row -> row.getInt(1)).orElseThrow();
    boolean direct = process == driver.getBackendPID();
    if (direct) {
      driver.setPrepareThreshold(threshold);
    }
    if (patient) {
      connection.setNetworkTimeout(Runnable::run, 0);
    } else if (direct) {
      // For reads, which have no transaction to set it in.
      sql.update("SET lock_timeout = '5s'");
    }
  }

  private static PostgresSource configure(PostgresSource source, StoreSettings settings)
      throws SQLException {
    String url = settings.url().orElseThrow().reveal();
    for (Map.Entry<String, String> option : DEFAULTS.entrySet()) {
      source.setProperty(option.getKey(), option.getValue());
    }
    settings.user().ifPresent(source::setUser);
    settings.password().ifPresent(password -> source.setPassword(password.reveal()));
    // The driver's complaints about a URL, logged or thrown, quote it with its password.
    java.util.logging.Logger driverLog = java.util.logging.Logger.getLogger("org.postgresql");
    driverLog.setUseParentHandlers(false);
    try {
      source.setUrl(url);
    } catch (IllegalArgumentException e) {
      throw new SetupException("store.url is not a valid PostgreSQL JDBC URL.");
    }
    settings.passwordAsGiven().ifPresent(given -> preferIfAccepted(source, given));
    return source;
  }

  /** A role that was made from the same secret may have the line end in its password. */
  private static void preferIfAccepted(PGSimpleDataSource source, Secret password) {
    String trimmed = source.getPassword();
    source.setPassword(password.reveal());
    try {
      source.getConnection().close();
    } catch (SQLException refused) {
      source.setPassword(trimmed);
    }
  }
}
