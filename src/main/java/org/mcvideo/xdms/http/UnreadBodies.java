package org.mcvideo.xdms.http;

import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.NanoTime;
import org.mcvideo.xdms.config.Limits;

/**
 * Discards the rest of a large body that was answered early, as by a Digest challenge. Closing at
 * once would break the sender's write, and nginx would report 502 in place of the answer. No thread
 * and no place in the queue is held meanwhile.
 */
final class UnreadBodies extends Handler.Wrapper {
  /** What a sender can write without waiting for the server to read. */
  private static final int SMALL = 16 << 10;

  private final Limits limits;

  UnreadBodies(Handler next, Limits limits) {
    super(next);
    this.limits = limits;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    if (request.getLength() <= SMALL
        || request.getLength() > limits.body()
        || request.getHeaders().contains(HttpHeader.EXPECT)) {
      return super.handle(request, response, callback);
    }
    Request kept =
        new Request.Wrapper(request) {
          /** Jetty's own would make the rest unreadable. */
          @Override
          public boolean consumeAvailable() {
            return isRead(request) && super.consumeAvailable();
          }
        };
    return super.handle(
        kept, response, Callback.from(() -> discard(request, callback), callback::failed));
  }

  private void discard(Request request, Callback callback) {
    while (!isRead(request) && !isLate(request)) {
      Content.Chunk chunk = request.read();
      if (chunk == null) {
        request.demand(() -> discard(request, callback));
        return;
      }
      chunk.release();
      if (chunk.isLast() || Content.Chunk.isFailure(chunk)) {
        break;
      }
    }
    callback.succeeded();
  }

  private boolean isLate(Request request) {
    return NanoTime.since(request.getHeadersNanoTime()) > limits.requestTimeout().toNanos();
  }

  private static boolean isRead(Request request) {
    return Request.getContentBytesRead(request) >= request.getLength();
  }
}
