package org.mcvideo.xdms.store.sql;

/** Runs queries against what is committed. */
public interface Queries {
  <T> T read(Sql.Work<T> work);
}
