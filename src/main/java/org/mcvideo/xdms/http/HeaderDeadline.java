package org.mcvideo.xdms.http;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.http.HttpParser;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.ssl.SslConnection;
import org.eclipse.jetty.server.internal.HttpConnection;
import org.eclipse.jetty.util.NanoTime;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * Closes connections that take too long over a request's headers or a TLS handshake. An idle
 * time-out misses those, since each trickled byte starts it again.
 */
final class HeaderDeadline implements Connection.Listener {
  private final Scheduler scheduler;
  private final Duration timeout;
  private final Set<Connection> open = ConcurrentHashMap.newKeySet();

  HeaderDeadline(Scheduler scheduler, Duration timeout) {
    this.scheduler = scheduler;
    this.timeout = timeout;
  }

  @Override
  public void onOpened(Connection connection) {
    open.add(connection);
  }

  @Override
  public void onClosed(Connection connection) {
    open.remove(connection);
  }

  /** Looks at each connection now, and again and again for as long as the scheduler runs. */
  void watch() {
    open.stream().filter(this::isLate).forEach(connection -> connection.getEndPoint().close());
    scheduler.schedule(this::watch, timeout.dividedBy(4));
  }

  private boolean isLate(Connection connection) {
    if (connection instanceof HttpConnection http) {
      return isLate(http.getParser(), timeout);
    }
    // A session has no protocol until its handshake is done.
    return connection instanceof SslConnection tls
        && tls.getSSLEngine().getSession().getProtocol().equals("NONE")
        && System.currentTimeMillis() - tls.getCreatedTimeStamp() > timeout.toMillis();
  }

  /**
   * Another thread may end the request, which zeroes its begin time, and start the next between any
   * two of these reads. So the state counts only if the same begin time is read on both sides of
   * it.
   */
  static boolean isLate(HttpParser parser, Duration timeout) {
    long began = parser.getBeginNanoTime();
    return began != 0
        && NanoTime.since(began) > timeout.toNanos()
        && parser.inHeaderState()
        && !parser.isStart()
        && parser.getBeginNanoTime() == began;
  }
}
