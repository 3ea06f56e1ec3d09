package org.mcvideo.xdms.http;

import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.mcvideo.xdms.config.Settings;

/** The listening socket, and the protocols spoken on it. */
final class Connectors {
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

  private Connectors() {}

  static ServerConnector open(Server server, Settings settings) {
    HttpConfiguration http = new HttpConfiguration();
    http.setUriCompliance(XCAP_URIS);
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(settings.limits().requestLine() + HEADER_BYTES);
    // The cache would otherwise match a token with one that differs from it in letter case.
    http.setHeaderCacheCaseSensitive(true);
    ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
    connector.setHost(settings.http().host());
    connector.setPort(settings.http().port());
    connector.setAcceptQueueSize(1024);
    connector.setShutdownIdleTimeout(200);
    return connector;
  }
}
