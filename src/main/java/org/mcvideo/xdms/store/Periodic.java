package org.mcvideo.xdms.store;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.mcvideo.xdms.thread.Daemons;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Background work on the store, which outlasts the store's outages. */
public final class Periodic implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Periodic.class);
  private static final Duration AFTER_FAILURE = Duration.ofMillis(500);

  private final Duration period;
  private final BooleanSupplier step;
  private final Thread thread;
  private volatile boolean closed;

  /** Runs {@code step} once a period, and again at once for as long as it says there is more. */
  public Periodic(String name, Duration period, BooleanSupplier step) {
    this.period = period;
    this.step = step;
    thread = Daemons.named(name).newThread(this::run);
    thread.start();
  }

  /** Has the next step run now. */
  public void wake() {
    LockSupport.unpark(thread);
  }

  @Override
  public void close() {
    closed = true;
    wake();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    boolean failing = false;
    LockSupport.parkNanos(period.toNanos());
    while (!closed) {
      try {
        boolean more = step.getAsBoolean();
        failing = false;
        LockSupport.parkNanos(more || closed ? 0 : period.toNanos());
      } catch (RuntimeException e) {
        if (!failing) {
          LOG.warn("{} failed, and will try again: {}", thread.getName(), e.toString());
        }
        failing = true;
        LockSupport.parkNanos(Math.max(period.toNanos(), AFTER_FAILURE.toNanos()));
      }
    }
  }
}
