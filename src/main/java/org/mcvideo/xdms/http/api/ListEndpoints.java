package org.mcvideo.xdms.http.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.http.route.Backend;
import org.mcvideo.xdms.http.route.Call;
import org.mcvideo.xdms.http.route.Reply;
import org.mcvideo.xdms.store.UserSearch;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Policy;
import org.mcvideo.xdms.xcap.DocumentSelector;

/** The API's lists. In each page, {@code next} is the {@code after} of the next one, or null. */
public record ListEndpoints(Backend backend) {
  private static final int USUAL_PAGE = 50;
  private static final int LARGEST_PAGE = 1_000;

  record Users(List<UserSearch.Hit> users, @Nullable String next) {}

  record Paths(List<String> documents, @Nullable String next) {}

  record Usage(String auid, String mediaType, String namespace, boolean profile) {}

  /** What a client needs to know before anything else. */
  record About(
      String caller, String role, String xcapRoot, String xcapRootUrl, List<Usage> usages) {}

  public Reply about(Call call) {
    List<Usage> usages =
        backend.documents().usages().all().stream()
            .filter(ApplicationUsage::isWritable)
            .map(
                usage ->
                    new Usage(
                        usage.auid(),
                        usage.mediaType(),
                        usage.namespace(),
                        usage.policy() == Policy.PROFILE))
            .toList();
    return Json.reply(
        new About(
            call.caller().name(),
            call.caller().role().toString(),
            backend.settings().http().root() + "/",
            call.xcapRoot() + "/",
            usages));
  }

  public Reply users(Call call) {
    backend.access().checkOversight(call.caller());
    int limit = limit(call);
    List<UserSearch.Hit> hits =
        backend
            .store()
            .search()
            .find(
                call.parameters().text("q").orElse(""),
                call.parameters().text("after").orElse(""),
                limit + 1);
    Page<UserSearch.Hit> page = new Page<>(hits, limit);
    return Json.reply(new Users(page.items(), page.next(UserSearch.Hit::xui)));
  }

  public Reply documents(Call call) {
    backend.access().checkOversight(call.caller());
    int limit = limit(call);
    List<String> paths =
        backend
            .store()
            .catalogue()
            .after(
                call.parameters().text("after").map(DocumentSelector::parse),
                call.parameters().flag("deleted"),
                limit + 1)
            .stream()
            .map(DocumentSelector::toString)
            .toList();
    Page<String> page = new Page<>(paths, limit);
    return Json.reply(new Paths(page.items(), page.next(path -> path)));
  }

  static int limit(Call call) {
    return call.parameters().number("limit", 1, LARGEST_PAGE).orElse(USUAL_PAGE);
  }
}
