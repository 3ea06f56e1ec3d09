package org.mcvideo.xdms.client.command;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.mcvideo.xdms.bulk.batch.Report;
import org.mcvideo.xdms.client.Server;
import org.mcvideo.xdms.usage.GroupAddress;
import org.mcvideo.xdms.usage.mcx.Groups;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/**
 * Takes a running server through the pages of a change, and reports on them.
 *
 * @param selection the query that says which profiles
 * @param edits the body of each request
 */
public record ChangeClient(
    Server server, String selection, Map<String, Object> edits, Report report) {

  private static final int MEMBERS_NAMED = 10;

  /** Lets the server refuse the request as a whole, before a change set is opened for it. */
  public void check() {
    page("&dry-run=true&quiet=true&limit=1");
  }

  /** A group that nothing here knows may be new, but is more often mistyped. */
  public void warnIfUnknown(String group, String service) {
    boolean inProfiles =
        server
            .json(
                "profiles?limit=1&service="
                    + Server.encode(service)
                    + "&group="
                    + Server.encode(group))
            .filter(found -> found.path("total").asInt() > 0)
            .isPresent();
    if (!inProfiles && !isStored(group)) {
      report.warn(group, "no profile and no stored document has this group; check its spelling");
    }
  }

  private boolean isStored(String group) {
    try {
      return server.document(GroupAddress.of(Groups.USAGE.auid(), new Xui(group))).isPresent();
    } catch (Refusal ofAnotherOrganisation) {
      return false;
    }
  }

  /** Says what would change, and returns whether anything would. */
  public boolean preview() {
    return run("&dry-run=true", true);
  }

  public void make() {
    run("&quiet=true", false);
  }

  private boolean run(String mode, boolean dry) {
    Tally tally = new Tally();
    JsonNode page = page(mode);
    int total = page.path("total").asInt();
    while (true) {
      page.path("profiles").forEach(tally::profile);
      page.path("groups").forEach(tally::group);
      if (!page.hasNonNull("next")) {
        return tally.finish(dry);
      }
      int done = tally.changed + tally.unchanged + tally.refused;
      report.progress(
          done == 0 ? "Checking " + total + " profiles" : done + " of " + total + " profiles");
      page = page(mode + "&after=" + Server.encode(page.path("next").asText()));
    }
  }

  private JsonNode page(String parameters) {
    return server.postJson("profiles/change?" + selection + parameters, edits);
  }

  /** What the pages have said so far. A dry run tells of a group on several of them. */
  private final class Tally {
    private final Map<String, Set<String>> groups = new LinkedHashMap<>();
    private final Map<String, String> refusedGroups = new LinkedHashMap<>();
    private int changed;
    private int unchanged;
    private int refused;

    void profile(JsonNode profile) {
      String name =
          profile.path("xui").asText()
              + " "
              + DocumentSelector.parse(profile.path("document").asText()).name();
      if (profile.hasNonNull("refusal")) {
        refused++;
        report.fail(name, profile.path("refusal").asText());
      } else if (profile.path("changed").asBoolean()) {
        changed++;
      } else {
        unchanged++;
      }
      if (!profile.path("changes").isEmpty()) {
        report.note(
            name
                + ": "
                + profile
                    .path("changes")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(joining("; ")));
      }
      profile.path("warnings").forEach(warning -> report.warn(name, warning.asText()));
    }

    void group(JsonNode group) {
      String name = "Group " + group.path("group").asText();
      if (group.hasNonNull("refusal")) {
        refusedGroups.put(name, group.path("refusal").asText());
        return;
      }
      Set<String> words = groups.computeIfAbsent(name, first -> new LinkedHashSet<>());
      group.path("joined").forEach(member -> words.add("added " + member.asText()));
      group.path("left").forEach(member -> words.add("removed " + member.asText()));
      if (group.path("deleted").asBoolean()) {
        words.add("deleted");
      }
      if (group.hasNonNull("renamedTo")) {
        words.add("renamed to " + group.path("renamedTo").asText());
      }
    }

    boolean finish(boolean dry) {
      groups.keySet().removeAll(refusedGroups.keySet());
      groups.forEach(
          (name, words) -> {
            if (words.contains("deleted")) {
              report.note(name + ": deleted");
            } else if (dry || words.size() <= MEMBERS_NAMED) {
              words.forEach(word -> report.note(name + ": " + word));
            } else {
              report.note(name + ": " + words.size() + " changes of its list");
            }
          });
      refusedGroups.forEach(report::fail);
      report.note(
          "Profiles: "
              + changed
              + " changed, "
              + unchanged
              + " unchanged, "
              + refused
              + " refused"
              + (dry ? " (dry run: nothing was written)" : ""));
      return changed > 0 || !groups.isEmpty();
    }
  }
}
