package org.mcvideo.xdms.sip.transport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Closes a connection unless it is met in time, since sockets have no limit on a write. */
final class Deadline {
  private final CompletableFuture<Boolean> met = new CompletableFuture<>();

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing more can be done for a failed close.
  Deadline(Socket connection, Duration patience) {
    met.orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
        .exceptionally(
            late -> {
              try {
                connection.close();
                return false;
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  void meet() {
    met.complete(true);
  }
}
