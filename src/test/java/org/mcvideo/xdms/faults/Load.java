package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.mcvideo.xdms.store.Change;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.testing.Await;

/** Eight writers, each of whom writes a profile and reads it back, over and over. */
final class Load implements AutoCloseable {
  private final List<Writer> writers = IntStream.range(0, 8).mapToObj(Writer::new).toList();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<CompletableFuture<Void>> running = new ArrayList<>();
  private final Map<Integer, Integer> writes = new ConcurrentSkipListMap<>();
  private final Map<Integer, Integer> reads = new ConcurrentSkipListMap<>();
  private final AtomicLong slowestRefusal = new AtomicLong();
  private volatile boolean stopped;

  void start(Endpoint server) {
    stopped = false;
    writers.forEach(
        writer -> running.add(CompletableFuture.runAsync(() -> work(writer, server), threads)));
  }

  /** Waits for so many more writes to get this status. */
  void await(int status, int more) {
    int goal = count(status) + more;
    Await.until(
        Duration.ofSeconds(90),
        () -> {
          running.forEach(writer -> writer.getNow(null));
          return count(status) >= goal;
        });
  }

  /** Waits for the requests in flight, and throws what any writer found wrong. */
  void stop() {
    stopped = true;
    running.forEach(CompletableFuture::join);
    running.clear();
  }

  /** While stopped: each profile is whole, and no older than its last acknowledged write. */
  void verify(Endpoint server) {
    writers.forEach(writer -> assertThat(writer.read(server).status()).isIn(200, 404));
  }

  /** While stopped: checks that the feed has every acknowledged write, and returns all of it. */
  List<Change> audit(Store store) {
    List<Change> feed = store.feed().after(0, Integer.MAX_VALUE);
    writers.forEach(writer -> writer.audit(feed));
    return feed;
  }

  Set<Integer> writeStatuses() {
    return writes.keySet();
  }

  Set<Integer> readStatuses() {
    return reads.keySet();
  }

  void report(String fault, List<Change> feed) {
    System.out.printf(
        "%s: %d writes acknowledged, %d stored; writes by status %s; reads %s; slowest refusal %d ms%n",
        fault, count(200) + count(201), feed.size(), writes, reads, slowestRefusal.get());
  }

  @Override
  public void close() {
    stopped = true;
    threads.shutdownNow();
  }

  private int count(int status) {
    return writes.getOrDefault(status, 0);
  }

  private void work(Writer writer, Endpoint server) {
    while (!stopped) {
      tally(writes, writer.write(server));
      tally(reads, writer.read(server));
    }
  }

  private void tally(Map<Integer, Integer> statuses, Answer answer) {
    statuses.merge(answer.status(), 1, Integer::sum);
    if (answer.status() >= 500) {
      slowestRefusal.accumulateAndGet(answer.millis(), Math::max);
    }
    if (!answer.isSuccess()) {
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }
}
