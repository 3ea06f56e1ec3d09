package org.mcvideo.xdms.store;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.config.DataDirectory;
import org.mcvideo.xdms.xcap.Home;

/** An open database. */
public final class Store implements AutoCloseable {
  private final @Nullable DirectoryLock lock;
  private final Engine engine;

  private Store(@Nullable DirectoryLock lock, Engine engine) {
    this.lock = lock;
    this.engine = engine;
  }

  /** Opens the store for a server, creating or migrating it as needed. */
  public static Store open(DataDirectory data, MeterRegistry meters) {
    DirectoryLock lock = DirectoryLock.acquire(data);
    try {
      return new Store(lock, new MeteredEngine(new SqliteEngine(data), meters));
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Opens it for a command, while a server may be running. Only that server writes documents. */
  public static Store openBesideServer(DataDirectory data) {
    return new Store(null, new SqliteEngine(data));
  }

  public AccountTable accounts() {
    return new AccountTable(engine);
  }

  /** What is committed. */
  public DocumentReader documents() {
    return new DocumentReader(engine);
  }

  /**
   * Runs {@code work} as one transaction, while nothing else writes to that user's documents, or to
   * that usage's global ones. What it wrote is on disk when this returns.
   */
  public <T> T write(Home home, Function<DocumentWriter, T> work) {
    String key = home.owner() == null ? "global " + home.auid() : "user " + home.owner();
    return engine.serialised(key, transaction -> work.apply(new DocumentWriter(transaction)));
  }

  /** Throws StoreException unless the database answers. */
  public void check() {
    engine.read(sql -> sql.first("SELECT 1 FROM documents LIMIT 1", row -> true));
  }

  @Override
  public void close() {
    try (lock) {
      engine.close();
    }
  }
}
