package org.mcvideo.xdms.store.postgres;

import java.sql.SQLException;
import java.util.Map;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.config.StoreSettings;
import org.postgresql.ds.PGSimpleDataSource;

/** Connections to PostgreSQL's primary, set up so that no wait is endless and no commit is lazy. */
final class PostgresSource {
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

  /** A node that dies holding a user's lock must not keep that user from the others. */
  static final String SESSION_SET_UP =
      """
      SELECT set_config('lock_timeout', '5s', false),
        set_config('idle_in_transaction_session_timeout', '20s', false),
        set_config('synchronous_commit', CASE current_setting('synchronous_commit')
          WHEN 'off' THEN 'on' ELSE current_setting('synchronous_commit') END, false)""";

  private PostgresSource() {}

  static PGSimpleDataSource of(StoreSettings settings) throws SQLException {
    String url = settings.url().orElseThrow().reveal();
    PGSimpleDataSource source = new PGSimpleDataSource();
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
