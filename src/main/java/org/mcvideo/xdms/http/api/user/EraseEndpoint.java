package org.mcvideo.xdms.http.api.user;

import static java.util.Objects.requireNonNull;

import org.mcvideo.xdms.auth.credentials.AccountName;
import org.mcvideo.xdms.block.Eraser;
import org.mcvideo.xdms.http.api.json.Json;
import org.mcvideo.xdms.http.route.Backend;
import org.mcvideo.xdms.http.route.Call;
import org.mcvideo.xdms.http.route.Reply;
import org.mcvideo.xdms.http.route.Route;
import org.mcvideo.xdms.usage.mcx.McVideoUserProfile;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/**
 * {@code DELETE users/{xui}}: erases a user, or with {@code dry-run} says what that would remove.
 */
public record EraseEndpoint(Backend backend) implements Route.Endpoint {
  @Override
  public Reply answer(Call call, String rest) {
    DocumentSelector profiles =
        DocumentSelector.parse(McVideoUserProfile.USAGE.auid() + "/users/" + rest + "/");
    Xui user = requireNonNull(profiles.home().owner());
    backend.access().checkManages(call.caller(), user);
    if (!profiles.path().isEmpty()) {
      throw Refusal.notFound("Ask for users/{xui}.");
    }
    if (user.value().equals(AccountName.ADMIN)) {
      throw Refusal.badRequest("The built-in administrator cannot be erased.");
    }

    Eraser eraser = new Eraser(backend.documents(), backend.store(), backend.blocks().list());
    return Json.reply(
        call.parameters().isDryRun() ? eraser.survey(user) : eraser.erase(user, call.caller()));
  }
}
