package org.mcvideo.xdms.store;

/** Runs queries against what is committed. */
interface Queries {
  <T> T read(Sql.Work<T> work);
}
