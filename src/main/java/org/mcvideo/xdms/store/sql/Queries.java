package org.mcvideo.xdms.store.sql;

import java.util.Optional;

/** Runs queries against what is committed. */
public interface Queries {
  <T> T read(Sql.Work<T> work);

  /** Empty where the query would have to wait for a connection or the network. */
  default <T> Optional<T> readAtOnce(Sql.Work<Optional<T>> work) {
    return Optional.empty();
  }
}
