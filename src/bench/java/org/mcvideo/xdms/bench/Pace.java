package org.mcvideo.xdms.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;

/** Ways to run numbered operations. Each waits for them all, and throws where one fails. */
final class Pace {
  private static final int WINDOW = 8;

  private Pace() {}

  /** As fast as they finish, with a few under way at once. */
  static void windowed(int count, IntFunction<CompletableFuture<?>> operation) {
    Deque<CompletableFuture<?>> open = new ArrayDeque<>();
    for (int i = 0; i < count; i++) {
      if (open.size() == WINDOW) {
        open.remove().join();
      }
      open.add(operation.apply(i));
    }
    open.forEach(CompletableFuture::join);
  }

  /**
   * At a steady rate, however slow the earlier ones are. Each is timed from when it was due, so
   * that a stall cannot hide the delay that it causes.
   *
   * @param operation completes with the {@link System#nanoTime} of its end
   */
  static Latencies steady(
      int count, int perSecond, IntFunction<CompletableFuture<Long>> operation) {
    List<CompletableFuture<Long>> times = new ArrayList<>();
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      long due = start + TimeUnit.SECONDS.toNanos(i) / perSecond;
      while (System.nanoTime() - due < 0) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      times.add(operation.apply(i).thenApply(end -> end - due));
    }
    return new Latencies(times.stream().map(CompletableFuture::join).sorted().toList());
  }
}
