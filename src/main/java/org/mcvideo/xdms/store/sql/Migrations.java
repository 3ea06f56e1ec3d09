package org.mcvideo.xdms.store.sql;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xml.XmlText;
import org.slf4j.LoggerFactory;

/** Brings a database's tables up to this program's version. */
public final class Migrations {
  /** That of the last migration, in both dialects. */
  public static final int VERSION = 5;

  private Migrations() {}

  /** Flyway takes a second to load, so it is called only where there is something to do. */
  public static void apply(DataSource source, String dialect) throws SQLException {
    int found = version(source);
    if (found > VERSION) {
      throw new SetupException(
          "The database has storage format "
              + found
              + ", which is newer than this program's "
              + VERSION
              + "; run the newer program.");
    }
    if (found < VERSION) {
      migrate(source, dialect);
      if (found > 0) {
        LoggerFactory.getLogger(Migrations.class)
            .info("Migrated the database from storage format {} to {}", found, VERSION);
      }
    }
  }

  private static int version(DataSource source) throws SQLException {
    try (Connection connection = source.getConnection();
        ResultSet history =
            connection
                .getMetaData()
                .getTables(null, connection.getSchema(), "flyway_schema_history", null)) {
      return !history.next()
          ? 0
          : new Sql(connection)
              .first(
                  "SELECT MAX(CAST(version AS INTEGER)) FROM flyway_schema_history WHERE success",
                  row -> row.getInt(1))
              .orElseThrow();
    }
  }

  private static void migrate(DataSource source, String dialect) {
    try {
      Flyway.configure(Migrations.class.getClassLoader())
          .dataSource(source)
          .locations("classpath:db/" + dialect)
          .failOnMissingLocations(true)
          .load()
          .migrate();
    } catch (FlywayException e) {
      throw new SetupException(
          "Cannot migrate the database: " + XmlText.collapse(String.valueOf(e.getMessage())), e);
    }
  }
}
