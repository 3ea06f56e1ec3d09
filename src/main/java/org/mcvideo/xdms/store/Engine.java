package org.mcvideo.xdms.store;

import java.util.function.Function;

/** How one kind of database reads, and makes writes atomic, serial and durable. */
interface Engine extends Queries, AutoCloseable {
  /** The inside of {@link #serialised}. Its reads need not show its own writes. */
  interface Transaction extends Queries {
    void write(Sql.Work<?> work);
  }

  /**
   * Runs {@code work} while no other work with that key runs. When it returns, all of its writes
   * are on disk. When it throws, none is made.
   */
  <T> T serialised(String key, Function<Transaction, T> work);

  @Override
  void close();
}
