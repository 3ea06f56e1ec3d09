package org.mcvideo.xdms.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Waits for something that happens in the background. The limit only keeps a failure from hanging.
 */
public final class Await {
  private Await() {}

  public static void until(BooleanSupplier condition) {
    until(Duration.ofSeconds(30), condition);
  }

  public static void until(Duration patience, BooleanSupplier condition) {
    Instant end = Instant.now().plus(patience);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("the awaited condition did not come about").isBefore(end);
      LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
    }
  }
}
