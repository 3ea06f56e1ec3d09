package org.mcvideo.xdms.http;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded Jetty. */
public final class HttpServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(HttpServer.class);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(8);
  private static final int HEADER_BYTES = 24 << 10;

  /** Each is ambiguous only to a server that maps decoded paths to files. This one never does. */
  private static final UriCompliance XCAP_URIS =
      UriCompliance.DEFAULT.with(
          "XCAP",
          UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR, // %2F in an XUI
          UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING, // %25 in an XUI
          UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT, // a URL in a predicate
          UriCompliance.Violation.AMBIGUOUS_PATH_SEGMENT, // %2E in a predicate
          UriCompliance.Violation.AMBIGUOUS_PATH_PARAMETER, // ..; in a predicate
          UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS, // raw brackets and quotes
          UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS); // %5C in a predicate

  private final Server server = new Server();
  private final ServerConnector connector;

  private HttpServer(Settings settings, List<Route> routes) {
    HttpConfiguration http = new HttpConfiguration();
    http.setUriCompliance(XCAP_URIS);
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(settings.limits().requestLine() + HEADER_BYTES);
    // The cache would otherwise match a token with one that differs from it in letter case.
    http.setHeaderCacheCaseSensitive(true);
    connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(settings.http().host());
    connector.setPort(settings.http().port());
    connector.setAcceptQueueSize(1024);
    connector.setShutdownIdleTimeout(200);
    server.addConnector(connector);

    ServletContextHandler context = new ServletContextHandler();
    context.getServletHandler().setDecodeAmbiguousURIs(true);
    context.addServlet(new XdmsServlet(settings, routes), "/*");
    context.setErrorHandler(new PlainErrors());
    server.setHandler(new GracefulHandler(context));
    server.setErrorHandler(new PlainErrors());
    server.setStopTimeout(STOP_TIMEOUT.toMillis());
  }

  public static HttpServer start(Settings settings, List<Route> routes) {
    HttpServer started = new HttpServer(settings, routes);
    try {
      started.server.start();
      return started;
    } catch (Exception e) {
      started.close();
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw new SetupException(
          "Cannot listen on "
              + settings.http().host()
              + ":"
              + settings.http().port()
              + ": "
              + requireNonNullElse(cause.getMessage(), "the host is unknown")
              + ".",
          e);
    }
  }

  public int port() {
    return connector.getLocalPort();
  }

  /** Stops listening, and lets the requests in flight finish. */
  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LOG.warn("Some requests were cut off by the stop: {}", e.toString());
    }
  }
}
