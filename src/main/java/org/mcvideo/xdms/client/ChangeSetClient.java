package org.mcvideo.xdms.client;

import java.util.Map;

/** A running server's change sets. */
public record ChangeSetClient(Server server) {
  /**
   * Opens a set and returns its number. Every later write through this server joins it.
   *
   * @param kind change, provision or import
   * @param message may be empty
   */
  public long open(String kind, String message) {
    long number =
        server
            .postJson("change-sets", Map.of("kind", kind, "message", message))
            .path("changeSet")
            .asLong();
    server.join(number);
    return number;
  }
}
