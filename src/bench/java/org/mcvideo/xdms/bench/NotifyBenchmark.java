package org.mcvideo.xdms.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;

/** The time from a write to its NOTIFY, on a server that holds a subscription for each user. */
public final class NotifyBenchmark {
  private static final int USERS = 10_000;
  private static final int HEAP_MEBIBYTES = 512;
  private static final int WRITES_PER_SECOND = 100;
  private static final int WARM_UP_WRITES = 1_000;
  private static final int TIMED_WRITES = 3_000;
  private static final int TARGET_MILLIS = 100;
  private static final int TARGET_THREADS = 200;

  private NotifyBenchmark() {}

  /** Exits with 1 where the 99th percentile or the number of threads misses its target. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int port = Child.freePort();
    boolean met;
    try (Server server =
        new Server(
            HEAP_MEBIBYTES,
            Map.of("XDMS_SIP_HOST", Child.HOST, "XDMS_SIP_PORT", String.valueOf(port)))) {
      met = measure(server, port);
    }
    System.out.printf(
        "Targets, p99 under %d ms and under %d threads: %s%n",
        TARGET_MILLIS, TARGET_THREADS, met ? "met" : "missed");
    System.exit(met ? 0 : 1);
  }

  private static boolean measure(Server server, int port) throws IOException, InterruptedException {
    String root = server.root();
    Users users = Users.of(server.key(), 0);
    Loader loader = new Loader(root, users);
    loader.load(USERS);
    System.out.printf("%d profiles: %d MiB of heap in use%n", USERS, server.liveHeap());
    try (Subscribers subscribers = Subscribers.connect(port, users)) {
      Pace.windowed(USERS, subscribers::subscribe);
      long threads = server.threads();
      System.out.printf(
          "%d subscriptions: %d MiB of heap in use, %d threads%n",
          USERS, server.liveHeap(), threads);
      IntFunction<CompletableFuture<Long>> write =
          user ->
              loader
                  .put(user, 1)
                  .thenCombine(subscribers.notice(user, 2), NotifyBenchmark::arrival);
      Latencies warmUp = Pace.steady(WARM_UP_WRITES, WRITES_PER_SECOND, write);
      System.out.printf("%d writes to warm up: %s%n", WARM_UP_WRITES, warmUp.summary());
      Latencies timed =
          Pace.steady(TIMED_WRITES, WRITES_PER_SECOND, i -> write.apply(WARM_UP_WRITES + i));
      System.out.printf(
          "%d writes at %d a second: %s%n", TIMED_WRITES, WRITES_PER_SECOND, timed.summary());
      System.out.printf(
          "Load average: %.1f on %d cores%n",
          ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
          Runtime.getRuntime().availableProcessors());
      long threadsAfter = server.threads();
      System.out.printf(
          "Afterwards: %d MiB of heap in use, of %d, and %d threads%n",
          server.liveHeap(), HEAP_MEBIBYTES, threadsAfter);
      return timed.millis(99) < TARGET_MILLIS && Math.max(threads, threadsAfter) < TARGET_THREADS;
    }
  }

  /** A NOTIFY counts only with the write's own ETag and its patch. */
  private static long arrival(String etag, Subscribers.Notice notice) {
    if (!notice.text().contains("new-etag=\"" + etag + "\"")
        || !notice.text().contains(":replace ")) {
      throw new IllegalStateException("The NOTIFY is not that of " + etag + ": " + notice.text());
    }
    return notice.arrived();
  }
}
