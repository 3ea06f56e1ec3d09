package org.mcvideo.xdms.testing;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs tasks at the same moment, each on its own thread. */
public final class Race {
  private Race() {}

  /** The results of {@code task(0)} to {@code task(runners - 1)}, in that order. */
  public static <T> List<T> of(int runners, IntFunction<T> task) {
    ExecutorService threads = Executors.newFixedThreadPool(runners);
    Phaser start = new Phaser(runners);
    IntFunction<T> gated =
        runner -> {
          start.arriveAndAwaitAdvance();
          return task.apply(runner);
        };
    try {
      List<CompletableFuture<T>> results =
          IntStream.range(0, runners)
              .mapToObj(runner -> CompletableFuture.supplyAsync(() -> gated.apply(runner), threads))
              .toList();
      return results.stream().map(CompletableFuture::join).toList();
    } finally {
      threads.shutdownNow();
    }
  }
}
