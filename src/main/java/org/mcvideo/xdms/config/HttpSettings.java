package org.mcvideo.xdms.config;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where the server listens.
 *
 * @param root the XCAP root's path with no final slash, so empty for {@code /}
 * @param publicUrl where clients reach the server through a proxy, with no final slash
 * @param tls empty for plain HTTP
 */
public record HttpSettings(
    String host, int port, String root, Optional<URI> publicUrl, Optional<TlsSettings> tls) {
  /** As a regular expression, the first segments of the paths that are not XCAP's. */
  static final String RESERVED = "(api|console|health|metrics)";

  static HttpSettings read(SettingsReader values) {
    return new HttpSettings(
        values.get("http.host", "127.0.0.1", HttpSettings::host),
        values.integer("http.port", 8080, 0, 65_535),
        values.get("xcap.root", "/xcap-root", HttpSettings::root),
        values.optional("http.public-url", HttpSettings::publicUrl),
        TlsSettings.read(values));
  }

  /** Whether other machines can reach the server with no TLS. */
  public boolean isExposed() {
    try {
      return tls.isEmpty()
          && !Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return false; // Nothing can listen there.
    }
  }

  /** The URL by which a client on this machine reaches a server that listens on that port. */
  public String origin(int boundPort) {
    String name = host.equals("0.0.0.0") || host.equals("::") ? "127.0.0.1" : host;
    return (tls.isPresent() ? "https://" : "http://") + bracketed(name) + ":" + boundPort;
  }

  /** The URL to tell people and devices, with no final slash. */
  public String baseUrl(int boundPort) {
    return publicUrl.map(URI::toString).orElseGet(() -> origin(boundPort));
  }

  /** The XCAP root below that {@link #baseUrl}, with no final slash. */
  public String rootUrl(int boundPort) {
    return baseUrl(boundPort) + root;
  }

  /** The path that a proxy takes off the front of each request, or nothing. */
  public String prefix() {
    return publicUrl.map(URI::getRawPath).orElse("");
  }

  /** A host as it stands before a port, where an IPv6 address needs brackets. */
  public static String bracketed(String host) {
    return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
  }

  /** Whether the URL names this machine by a name that needs no look-up. */
  public static boolean isLoopback(URI url) {
    return String.valueOf(url.getHost()).matches("localhost|127(\\.\\d+){1,3}|\\[::1]");
  }

  static String host(String text) {
    return Units.matching(text, "[\\w.:%\\[\\]-]+", "a host name or an address");
  }

  private static URI publicUrl(String text) {
    return URI.create(
        Units.matching(
                text,
                "https?://([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?(/[\\w~-][\\w.~-]*)*/?",
                "a URL such as https://example.com/xdms, with no user or query")
            .replaceFirst("/$", ""));
  }

  private static String root(String text) {
    return Units.matching(
            text,
            "(?!/" + RESERVED + "(/|$))(?=/)(/[\\w-][\\w.-]*+)*+/?",
            "a path such as /xcap-root or /, outside /api, /console, /health and /metrics")
        .replaceFirst("/$", "");
  }
}
