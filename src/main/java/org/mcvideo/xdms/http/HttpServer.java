package org.mcvideo.xdms.http;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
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

  private final Server server = new Server();
  private final ServerConnector connector;

  private HttpServer(Settings settings, List<Route> routes) {
    connector = Connectors.open(server, settings);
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
