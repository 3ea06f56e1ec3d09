package org.mcvideo.xdms.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.time.Duration;

/**
 * One client's server-sent events. No write waits: a slow client simply falls behind in the feed.
 */
final class EventStream implements WriteListener, AsyncListener {
  private final AsyncContext context;
  private final ServletOutputStream out;
  private boolean writable;
  private boolean unflushed;
  private boolean ended;

  private EventStream(AsyncContext context) throws IOException {
    this.context = context;
    out = context.getResponse().getOutputStream();
  }

  static EventStream open(AsyncContext context, Duration lifetime) throws IOException {
    EventStream stream = new EventStream(context);
    context.setTimeout(lifetime.toMillis());
    context.addListener(stream);
    stream.out.setWriteListener(stream);
    return stream;
  }

  synchronized boolean hasEnded() {
    return ended;
  }

  /** Whether {@link #write} may be called. */
  synchronized boolean isReady() {
    try {
      if (!ended && writable && unflushed && out.isReady()) {
        unflushed = false;
        out.flush();
      }
      return !ended && writable && out.isReady();
    } catch (IOException | IllegalStateException gone) {
      end();
      return false;
    }
  }

  synchronized void write(String events) {
    try {
      if (isReady()) {
        out.write(events.getBytes(UTF_8));
        unflushed = true;
        isReady();
      }
    } catch (IOException | IllegalStateException gone) {
      end();
    }
  }

  synchronized void end() {
    if (!ended) {
      ended = true;
      context.complete();
    }
  }

  @Override
  public synchronized void onWritePossible() {
    writable = true;
  }

  @Override
  public void onError(Throwable failure) {
    end();
  }

  @Override
  public void onError(AsyncEvent event) {
    end();
  }

  @Override
  public void onTimeout(AsyncEvent event) {
    end();
  }

  @Override
  public synchronized void onComplete(AsyncEvent event) {
    ended = true;
  }

  @Override
  public void onStartAsync(AsyncEvent event) {}
}
