package org.mcvideo.xdms.document;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mcvideo.xdms.store.BlockList;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.store.postgres.WatchedEngine;
import org.mcvideo.xdms.store.sql.StoreException;

/** Keeps the cache fit to be served with no primary, and decides for how long it may be. */
public final class StaleReads implements AutoCloseable {
  private final Duration limit;
  private final WatchedEngine engine;
  private final BlockList blocks;
  private final FeedFollower evictions;
  private final Counter served;

  public StaleReads(
      Duration limit, Store store, Documents documents, BlockList blocks, MeterRegistry meters) {
    this.limit = limit;
    this.blocks = blocks;
    engine = store.watched().orElseThrow();
    DocumentCache cache = documents.cache();
    engine.onRewind(cache::clear);
    evictions =
        new FeedFollower(store.feed(), change -> cache.evict(change.revision()), cache::clear);
    served = meters.counter("xdms.stale.reads");
    meters.more().counter("xdms.store.outages", List.of(), engine, WatchedEngine::outages);
    Gauge.builder("xdms.stale.seconds", () -> engine.isAway() ? age().toSeconds() : 0)
        .register(meters);
    Gauge.builder("xdms.store.standby.up", () -> engine.hasStandby() ? 1 : 0).register(meters);
  }

  /** Does the usual work or, where the primary is away, the other, which is told the data's age. */
  public <T> T choose(Supplier<T> usual, Function<Duration, T> inOutage) {
    if (!engine.isAway()) {
      try {
        return usual.get();
      } catch (StoreException e) {
        if (!engine.turnsOutAway()) {
          throw e;
        }
      }
    }
    Duration age = age();
    if (age.compareTo(limit) > 0) {
      throw new StoreException(
          "PostgreSQL's primary is away, and store.stale-reads has run out", null, false);
    }
    return inOutage.apply(age);
  }

  /** Runs a read against a standby, or else the cache. */
  public <T> T read(Supplier<T> work) {
    T result = engine.stale(work);
    served.increment();
    return result;
  }

  @Override
  public void close() {
    evictions.close();
  }

  private Duration age() {
    long now = System.nanoTime();
    return Duration.ofNanos(Math.max(now - evictions.currentAt(), now - blocks.currentAt()));
  }
}
