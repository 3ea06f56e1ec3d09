package org.mcvideo.xdms.sip.transport;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.thread.Daemons;

/** Runs tasks that block on a few threads, and those of one source in order. */
final class Lanes implements AutoCloseable {
  private static final int THREADS = 16;

  private final ExecutorService threads =
      Executors.newFixedThreadPool(THREADS, Daemons.named("xdms-sip-request"));
  private final Map<Link, Queue<Runnable>> behind = new HashMap<>();

  synchronized void run(Link source, Runnable task) {
    Queue<Runnable> lane = behind.get(source);
    if (lane == null) {
      behind.put(source, new ArrayDeque<>());
      start(source, task);
    } else {
      lane.add(task);
    }
  }

  /** Drops what waits, and gives what runs a moment to finish. */
  @Override
  public void close() {
    synchronized (this) {
      threads.shutdown();
    }
    try {
      threads.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    threads.shutdownNow();
  }

  private synchronized void start(Link source, @Nullable Runnable task) {
    if (task == null || threads.isShutdown()) {
      behind.remove(source);
      return;
    }
    threads.execute(
        () -> {
          try {
            task.run();
          } finally {
            next(source);
          }
        });
  }

  private synchronized void next(Link source) {
    start(source, requireNonNull(behind.get(source)).poll());
  }
}
