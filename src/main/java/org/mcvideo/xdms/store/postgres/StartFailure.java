package org.mcvideo.xdms.store.postgres;

import java.net.UnknownHostException;
import java.sql.SQLException;
import org.mcvideo.xdms.config.SetupException;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Turns an error at start into one sentence that says what to do. */
final class StartFailure {
  private static final String OWN_SCHEMA =
      "give the server a database or a schema of its own (currentSchema in store.url)";

  private StartFailure() {}

  static SetupException of(SQLException error) {
    return new SetupException(
        "Cannot open the database at store.url: " + reason(error) + "; " + remedy(error) + ".",
        error);
  }

  /** PostgreSQL's own words, or else the driver's first sentence. */
  private static String reason(SQLException error) {
    if (error.getCause() instanceof UnknownHostException) {
      return "its host name is not known";
    }
    ServerErrorMessage server =
        error instanceof PSQLException driver ? driver.getServerErrorMessage() : null;
    String message = server == null ? error.getMessage() : server.getMessage();
    return String.valueOf(message).split("\\.(\\s|$)|\\R", 2)[0];
  }

  /** By the codes of appendix A of PostgreSQL's manual. */
  private static String remedy(SQLException error) {
    return switch (String.valueOf(error.getSQLState())) {
      case "08001", "08006" ->
          "check the host, port and TLS options, and that a primary is running there";
      case "08004", "28P01" -> "check store.user and store.password, and the URL's sslmode";
      case "28000" -> "check store.user, and that pg_hba.conf lets it in from this machine";
      case "08P01" -> "check that PgBouncer knows the database, the login and the URL's options";
      case "3D000" -> "create it with createdb, or correct its name";
      case "3F000" -> "create the schema, or correct currentSchema";
      case "42501" -> "make store.user the owner of the database and of the server's tables";
      case "42P07", "42710" -> OWN_SCHEMA;
      case "25006" -> "name a primary that takes writes";
      case "53100" -> "free some space on PostgreSQL's disk";
      case "53300" -> "raise PostgreSQL's limit on connections, or lower store.connections";
      case "57P03" -> "start again once PostgreSQL is up";
      default -> "see PostgreSQL's log for more";
    };
  }
}
