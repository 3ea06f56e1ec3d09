package org.mcvideo.xdms.fleet.find;

import org.mcvideo.xdms.testing.Database;

/** The same on PostgreSQL. */
class PostgresFindTest extends FindTest {
  @Override
  Database database() {
    return Database.POSTGRESQL;
  }
}
