package org.mcvideo.xdms.store.sql;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** Times an engine's work, and notes its failures. */
public final class MeteredEngine implements Engine {
  private final Engine engine;
  private final Timer reads;
  private final Timer writes;
  private final Counter failures;

  private volatile boolean writeFailed;

  public MeteredEngine(Engine engine, MeterRegistry meters) {
    this.engine = engine;
    reads = meters.timer("xdms.store.operations", "kind", "read");
    writes = meters.timer("xdms.store.operations", "kind", "write");
    failures = meters.counter("xdms.store.failures");
  }

  @Override
  public <T> T read(Sql.Work<T> work) {
    return measure(reads, () -> engine.read(work));
  }

  @Override
  public <T> T serialised(String key, Function<Transaction, T> work) {
    try {
      return measure(writes, () -> engine.serialised(key, work));
    } catch (StoreException e) {
      writeFailed = true;
      throw e;
    }
  }

  /** After any write has failed, runs {@code probe} at each call until it succeeds. */
  public void recover(Runnable probe) {
    if (writeFailed) {
      probe.run();
      writeFailed = false;
    }
  }

  @Override
  public boolean isShared() {
    return engine.isShared();
  }

  @Override
  public void settleFeed() {
    engine.settleFeed();
  }

  @Override
  public void close() {
    engine.close();
  }

  private <T> T measure(Timer timer, Supplier<T> operation) {
    long start = System.nanoTime();
    try {
      return operation.get();
    } catch (StoreException e) {
      failures.increment();
      throw e;
    } finally {
      timer.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
    }
  }
}
