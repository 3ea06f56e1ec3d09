package org.mcvideo.xdms.document;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.cache.CaffeineCacheMetrics;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.store.DocumentReader;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;
import org.mcvideo.xdms.xml.Outline;

/**
 * Recently used documents, never older than the last commit. A document that is being written is
 * read from the store until the write has ended, since nobody knows just when its commit lands.
 */
final class DocumentCache {
  private static final int ENTRY_OVERHEAD = 600;

  /**
   * A full cache takes in one miss of this many. A document in demand soon gets its turn, and a
   * shift change, in which each is read once, does not churn the cache and the heap.
   */
  private static final int MISSES_PER_ADMISSION = 16;

  /**
   * Stands in a document's place while one transaction writes it. It weighs nothing, so it stays.
   */
  static final class Hold {}

  private final DocumentReader store;
  private final boolean shared;
  private final Cache<DocumentSelector, Object> cache;
  private volatile boolean full;

  DocumentCache(Store store, MeterRegistry meters) {
    this.store = store.documents();
    shared = store.isShared();
    cache =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(Runtime.getRuntime().maxMemory() / 4)
            .recordStats()
            .evictionListener((selector, value, cause) -> full = true)
            .weigher(
                (DocumentSelector selector, Object value) ->
                    value instanceof Document document ? ENTRY_OVERHEAD + document.weight() : 0)
            .build();
    CaffeineCacheMetrics.monitor(meters, cache, "documents");
  }

  Optional<Document> read(DocumentSelector selector) {
    if (shared) {
      return readShared(selector);
    }
    Object cached = find(selector, store::read);
    return cached instanceof Hold ? store.read(selector) : Optional.ofNullable((Document) cached);
  }

  /** For the embedded store, whose file is local and whose reads take no lock. */
  Optional<Document> atOnce(DocumentSelector selector, int largest) {
    return find(selector, key -> store.readAtOnce(key, largest)) instanceof Document document
            && document.bytes().length <= largest
        ? Optional.of(document)
        : Optional.empty();
  }

  /** A document, a hold, or null. */
  private @Nullable Object find(
      DocumentSelector selector, Function<DocumentSelector, Optional<Document>> reader) {
    if (!full || ThreadLocalRandom.current().nextInt(MISSES_PER_ADMISSION) == 0) {
      return cache.get(selector, key -> reader.apply(key).orElse(null));
    }
    Object cached = cache.getIfPresent(selector);
    return cached == null ? reader.apply(selector).orElse(null) : cached;
  }

  /** Another node may have written, so the database vouches for each copy each time. */
  private Optional<Document> readShared(DocumentSelector selector) {
    Object cached = cache.getIfPresent(selector);
    Optional<Document> current =
        cached instanceof Document known ? store.refresh(selector, known) : store.read(selector);
    current
        .filter(document -> !document.equals(cached))
        .ifPresent(document -> cache.put(selector, document));
    return current;
  }

  /** The document, if it is cached with that tag. */
  Optional<Document> peek(DocumentSelector selector, ETag etag) {
    return cache.getIfPresent(selector) instanceof Document document && document.etag().equals(etag)
        ? Optional.of(document)
        : Optional.empty();
  }

  /** The document's outline, which from now on counts towards the cache's size. */
  Outline outline(DocumentSelector selector, Document document) {
    int weight = document.weight();
    Outline outline = document.outline();
    if (document.weight() != weight) {
      cache.asMap().replace(selector, document, document);
    }
    return outline;
  }

  /** Call inside the transaction, before the commit. */
  void hold(DocumentSelector selector, Hold hold) {
    cache.put(selector, hold);
  }

  /** Call after the transaction, with what it committed. A later write's hold is left alone. */
  void release(DocumentSelector selector, Hold hold, Optional<Document> committed) {
    committed.ifPresentOrElse(
        document -> cache.asMap().replace(selector, hold, document),
        () -> cache.asMap().remove(selector, hold));
  }
}
