package org.mcvideo.xdms.http;

import java.util.List;
import org.mcvideo.xdms.auth.Access;
import org.mcvideo.xdms.auth.Authenticator;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.store.Store;

/** Every route of the server, in the order that they are tried. */
public final class Routes {
  private static final List<String> GET = List.of("GET");

  private Routes() {}

  public static List<Route> all(
      Settings settings,
      Authenticator authenticator,
      Access access,
      Documents documents,
      Store store) {
    return List.of(
        new Route("/health/live", GET, (call, rest) -> Reply.text(200, "live")),
        new Route("/health/ready", GET, (call, rest) -> ready(store)),
        // Last, because the root may be "/".
        new Route(
            settings.http().root() + "/",
            List.of("GET", "PUT", "DELETE"),
            new XcapEndpoint(authenticator, access, documents)));
  }

  private static Reply ready(Store store) {
    store.check();
    return Reply.text(200, "ready");
  }
}
