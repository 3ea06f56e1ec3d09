package org.mcvideo.xdms.auth.token;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.thread.Daemons;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the keys in {@code auth.jwks}. One thread of its own reads them, so a token signed with a
 * known key never waits for the identity server, as it would with Nimbus's caching source.
 */
public final class PublishedKeys implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PublishedKeys.class);
  private static final int TIMEOUT_MILLIS = 3_000;
  private static final int LARGEST_BYTES = 1 << 20;
  private static final int MOST_WAITING = 16;
  private static final Duration BETWEEN_DEMANDS = Duration.ofSeconds(2);

  private final URI location;
  private final Clock clock;
  private final Semaphore waiting = new Semaphore(MOST_WAITING);
  private final ScheduledExecutorService reader =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("xdms-jwks"));
  private volatile KeySet current;
  private volatile boolean failing;
  private Future<?> demanded = CompletableFuture.completedFuture(true);
  private Instant demandedAt = Instant.EPOCH;

  private PublishedKeys(URI location, Clock clock) {
    this.location = location;
    this.clock = clock;
    current = atStart(location);
  }

  /** Throws what {@link #follow} would. */
  public static void check(URI location) {
    atStart(location);
  }

  /** A bad file stops the start. A URL that does not answer does not, since it may come back. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task never throws, and close() ends it.
  public static PublishedKeys follow(URI location, Duration interval, Clock clock) {
    PublishedKeys keys = new PublishedKeys(location, clock);

    keys.reader.scheduleWithFixedDelay(
        keys::refresh, 0, interval.toMillis(), TimeUnit.MILLISECONDS);
    return keys;
  }

  /** The same object for as long as the keys are the same. */
  KeySet current() {
    return current;
  }

  /** Whether the last attempt to read the keys failed. */
  boolean isFailing() {
    return failing;
  }

  /** The keys after a new look, for a token that no known key signed. Few wait, and not long. */
  KeySet latest() {
    Future<?> reading = demand();
    if (waiting.tryAcquire()) {
      try {
        reading.get(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
      } catch (ExecutionException | TimeoutException e) {
        LOG.debug("Going on with the known keys", e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } finally {
        waiting.release();
      }
    }
    return current;
  }

  @Override
  public void close() {
    reader.shutdownNow();
  }

  private synchronized Future<?> demand() {
    Instant now = clock.instant();
    if (demanded.isDone()
        && Duration.between(demandedAt, now).abs().compareTo(BETWEEN_DEMANDS) >= 0) {
      demandedAt = now;
      demanded = reader.submit(this::refresh);
    }
    return demanded;
  }

  private void refresh() {
    try {
      KeySet found = read(location);
      boolean changed = !found.hasSameKeys(current);
      if (changed) {
        current = found;
      }
      if (changed || failing) {
        LOG.info("Read {} usable keys from {}", found.size(), location);
      }
      failing = false;
    } catch (SetupException e) {
      if (!failing && !reader.isShutdown()) {
        LOG.warn("{} The {} known keys stay in use.", e.getMessage(), current.size());
      }
      failing = true;
    }
  }

  private static KeySet atStart(URI location) {
    if (!isFile(location)) {
      return new KeySet(new JWKSet());
    }
    KeySet keys = read(location);
    if (keys.size() == 0) {
      throw new SetupException(
          "auth.jwks holds no EC key, and no RSA key of 2048 bits or more: " + location);
    }
    return keys;
  }

  private static KeySet read(URI location) {
    try {
      String json =
          isFile(location)
              ? Secret.read(Path.of(location)).reveal()
              : new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, LARGEST_BYTES)
                  .retrieveResource(location.toURL())
                  .getContent();
      return new KeySet(JWKSet.parse(json));
    } catch (SetupException e) {
      throw new SetupException("auth.jwks: " + e.getMessage(), e);
    } catch (IOException e) {
      throw new SetupException("auth.jwks: Cannot fetch " + location + ": " + e + ".", e);
    } catch (ParseException | RuntimeException e) {
      throw new SetupException(
          "auth.jwks: " + location + " is not a JWK set, as in {\"keys\": [...]}.", e);
    }
  }

  private static boolean isFile(URI location) {
    return "file".equals(location.getScheme());
  }
}
