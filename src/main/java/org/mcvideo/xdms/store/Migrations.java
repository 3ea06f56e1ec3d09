package org.mcvideo.xdms.store;

import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xml.XmlText;

/** Brings a database's tables up to this program's version. */
final class Migrations {
  private Migrations() {}

  static void apply(DataSource source, String dialect) {
    try {
      Flyway.configure(Migrations.class.getClassLoader())
          .dataSource(source)
          .locations("classpath:db/" + dialect)
          .failOnMissingLocations(true)
          .ignoreMigrationPatterns(new String[0])
          .load()
          .migrate();
    } catch (FlywayException e) {
      throw new SetupException(
          "Cannot migrate the database: " + XmlText.collapse(String.valueOf(e.getMessage())), e);
    }
  }
}
