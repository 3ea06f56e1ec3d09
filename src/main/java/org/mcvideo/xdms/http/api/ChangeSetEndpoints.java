package org.mcvideo.xdms.http.api;

import java.util.stream.Stream;
import org.mcvideo.xdms.fleet.log.ChangeSets.Kind;
import org.mcvideo.xdms.http.route.Backend;
import org.mcvideo.xdms.http.route.Call;
import org.mcvideo.xdms.http.route.Reply;
import org.mcvideo.xdms.xcap.Refusal;

/** {@code change-sets}: opens a set. */
public record ChangeSetEndpoints(Backend backend) {
  record Opening(String kind, String message) {}

  record Opened(long changeSet) {}

  public Reply open(Call call) {
    backend.changeSets().checkAdministers(call.caller());
    Opening asked = Json.read(call.body(), Opening.class);
    Kind kind =
        Stream.of(Kind.CHANGE, Kind.PROVISION, Kind.IMPORT)
            .filter(known -> known.toString().equals(asked.kind()))
            .findFirst()
            .orElseThrow(() -> Refusal.badRequest("The kind must be change, provision or import."));
    return Json.reply(
        new Opened(backend.changeSets().open(kind, call.caller(), asked.message()).number()));
  }
}
