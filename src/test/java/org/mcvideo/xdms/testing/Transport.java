package org.mcvideo.xdms.testing;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries one request to a server. */
interface Transport {
  /** The request target that goes on the wire for a path, which is also what Digest signs. */
  String target(String path);

  Reply send(
      URI origin,
      String method,
      String target,
      List<Map.Entry<String, String>> headers,
      byte @Nullable [] body);
}
