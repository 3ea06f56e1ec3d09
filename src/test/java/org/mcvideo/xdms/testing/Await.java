package org.mcvideo.xdms.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for something that happens in the background. The limit only keeps a failure from hanging.
 */
public final class Await {
  private Await() {}

  public static void until(Callable<Boolean> condition) {
    until(Duration.ofSeconds(30), condition);
  }

  public static void until(Duration patience, Callable<Boolean> condition) {
    Instant end = Instant.now().plus(patience);
    while (!holds(condition)) {
      assertThat(Instant.now()).as("the awaited condition did not come about").isBefore(end);
      LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
    }
  }

  private static boolean holds(Callable<Boolean> condition) {
    try {
      return condition.call();
    } catch (Exception e) {
      throw new AssertionError("The awaited condition could not be checked", e);
    }
  }
}
