package org.mcvideo.xdms.config;

/**
 * Where the server listens.
 *
 * @param root the XCAP root's path with no final slash, so empty for {@code /}
 */
public record HttpSettings(String host, int port, String root) {
  static HttpSettings read(Values values) {
    return new HttpSettings(
        values.get(
            "http.host",
            "127.0.0.1",
            text -> Units.matching(text, "[\\w.:%\\[\\]-]+", "a host name or an address")),
        values.integer("http.port", 8080, 0, 65_535),
        values.get("xcap.root", "/xcap-root", HttpSettings::root));
  }

  /** The URL by which a client on this machine reaches a server that listens on that port. */
  public String origin(int boundPort) {
    String name = host.equals("0.0.0.0") || host.equals("::") ? "127.0.0.1" : host;
    return "http://"
        + (name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name)
        + ":"
        + boundPort;
  }

  private static String root(String text) {
    return Units.matching(
            text,
            "(?!/(api|console|health|metrics)(/|$))(?=/)(/[\\w-][\\w.-]*)*/?",
            "a path such as /xcap-root or /, outside /api, /console, /health and /metrics")
        .replaceFirst("/$", "");
  }
}
