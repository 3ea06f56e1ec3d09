package org.mcvideo.xdms.sip.transport;

import java.time.Duration;
import java.util.Optional;

/** How a request that this server sent has ended. */
public record Delivery(int status, Optional<Duration> retryAfter) {
  /** It was sent, and no final response came (RFC 3261 section 8.1.3.1). */
  public static final Delivery TIMED_OUT = new Delivery(408, Optional.empty());

  /** No hop took it: a connection was lost, or could not be made. */
  public static final Delivery UNREACHABLE = new Delivery(0, Optional.empty());

  /** It was not sent, because too many others wait for an answer. It may be sent again. */
  public static final Delivery BUSY = new Delivery(503, Optional.of(Duration.ofSeconds(1)));

  public boolean isAccepted() {
    return status >= 200 && status < 300;
  }
}
