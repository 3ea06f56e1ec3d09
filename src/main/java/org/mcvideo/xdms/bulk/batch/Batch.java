package org.mcvideo.xdms.bulk.batch;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xcap.Refusal;

/** Works through items a few at a time, and holds no more than those in memory. */
public final class Batch {
  private static final int WORKERS = 8;
  private static final int MOST_RETRIED = 1_000;

  /** One item. {@code source} names its file or row. */
  public record Job(String source, Supplier<Outcome> work) {}

  private final Outcomes report;
  private final Queue<Job> conflicted = new ArrayBlockingQueue<>(MOST_RETRIED);
  private final AtomicReference<RuntimeException> fatal = new AtomicReference<>();

  private Batch(Outcomes report) {
    this.report = report;
  }

  /** Runs every job, and reports the totals under the name {@code kind}. */
  public static void run(String kind, Stream<Job> jobs, Outcomes report) {
    Batch batch = new Batch(report);
    try {
      batch.runAll(jobs);
    } finally {
      report.finish(kind);
    }
  }

  private void runAll(Stream<Job> jobs) {
    ExecutorService workers = Executors.newFixedThreadPool(WORKERS);
    Semaphore free = new Semaphore(WORKERS);
    try (jobs) {
      jobs.takeWhile(job -> fatal.get() == null)
          .forEach(
              job -> {
                free.acquireUninterruptibly();
                workers.execute(
                    () -> {
                      try {
                        attempt(job, !report.isDryRun());
                      } finally {
                        free.release();
                      }
                    });
              });
    } finally {
      free.acquireUninterruptibly(WORKERS);
      workers.shutdown();
    }
    // A profile that gains the pre-selection may have come before the one that loses it.
    conflicted.stream()
        .sorted(Comparator.comparing(Job::source))
        .takeWhile(job -> fatal.get() == null)
        .forEach(job -> attempt(job, false));
    RuntimeException failure = fatal.get();
    if (failure != null) {
      throw failure;
    }
  }

  private void attempt(Job job, boolean mayRetry) {
    try {
      report.count(job.source(), job.work().get());
    } catch (Refusal refusal) {
      if (!(mayRetry && refusal.status() == 409 && conflicted.offer(job))) {
        report.refuse(job.source(), refusal.getMessage());
      }
    } catch (UncheckedIOException e) {
      report.refuse(
          job.source(),
          String.valueOf(
              SetupException.cannot("use", Path.of("the file"), requireNonNull(e.getCause()))
                  .getMessage()));
    } catch (RuntimeException e) {
      fatal.compareAndSet(null, e);
    }
  }
}
