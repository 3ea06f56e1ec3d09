package org.mcvideo.xdms.thread;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lets a thread that must not wait run the same code as any other. Each place that can wait, or
 * work for long, first calls {@link #abandon}. Call it before any effect, since the work is then
 * begun again on another thread.
 */
public final class NoWait {
  private static final ThreadLocal<Boolean> ATTEMPTING = ThreadLocal.withInitial(() -> false);

  /** An Error, so that it passes the handlers that turn exceptions into replies. */
  private static final class WouldBlock extends Error {
    WouldBlock() {
      super(null, null, false, false);
    }
  }

  private NoWait() {}

  /** The result of the work, or empty where it came to a place that can wait. */
  public static <T> Optional<T> attempt(Supplier<T> work) {
    ATTEMPTING.set(true);
    try {
      return Optional.of(work.get());
    } catch (WouldBlock abandoned) {
      return Optional.empty();
    } finally {
      ATTEMPTING.set(false);
    }
  }

  public static boolean isAttempting() {
    return ATTEMPTING.get();
  }

  /** Ends this thread's {@link #attempt}. Outside one, it does nothing. */
  public static void abandon() {
    if (isAttempting()) {
      throw new WouldBlock();
    }
  }
}
