package org.mcvideo.xdms.fleet.log;

import org.mcvideo.xdms.testing.Database;

/** The same on PostgreSQL. */
class PostgresChangeSetTest extends ChangeSetTest {
  @Override
  Database database() {
    return Database.POSTGRESQL;
  }
}
