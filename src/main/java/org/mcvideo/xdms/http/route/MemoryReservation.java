package org.mcvideo.xdms.http.route;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.document.MemoryBudget;
import org.mcvideo.xdms.thread.NoWait;

/** The heap that one request holds for a large body or reply, until it has been answered. */
public final class MemoryReservation implements AutoCloseable {
  /** A body up to this size needs no reservation, since the number of requests bounds those. */
  private static final int SMALL = 64 << 10;

  private final MemoryBudget budget;
  private MemoryBudget.@Nullable Lease lease;
  private int replySize;

  public MemoryReservation(MemoryBudget budget) {
    this.budget = budget;
  }

  void reserve(int bytes) {
    if (bytes > SMALL) {
      lease = budget.reserve(bytes);
    }
  }

  /** Makes a reply and reserves for it. Where that means waiting, it is dropped and made again. */
  Reply around(Supplier<Reply> source) {
    return Optional.of(source.get())
        .filter(this::fitsAtOnce)
        .orElseGet(
            () -> {
              reserve(replySize);
              return source.get();
            });
  }

  @Override
  public void close() {
    if (lease != null) {
      lease.close();
    }
  }

  private boolean fitsAtOnce(Reply reply) {
    replySize = reply.size();
    if (replySize <= SMALL) {
      return true;
    }
    NoWait.abandon();
    lease = budget.reserve(replySize, Duration.ZERO).orElse(null);
    return lease != null;
  }
}
