package org.mcvideo.xdms.fleet.change;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.xcap.Xui;

/**
 * What one page of a change did, or in a dry run would do.
 *
 * @param total how many profiles all the pages will hold. Only the first page says.
 * @param next where the next page starts, or null once the change is complete
 */
public record ChangePage(
    @Nullable Integer total,
    List<ProfileOutcome> profiles,
    List<GroupOutcome> groups,
    @Nullable String next) {

  /** One that is neither changed nor refused was already as asked. */
  public record ProfileOutcome(
      String xui,
      String document,
      boolean changed,
      List<String> changes,
      List<String> warnings,
      @Nullable String refusal) {}

  /** What happens to a group's own document. */
  public record GroupOutcome(
      String group,
      List<String> joined,
      List<String> left,
      @Nullable String renamedTo,
      boolean deleted,
      @Nullable String refusal) {

    static GroupOutcome refused(Xui group, String reason) {
      return new GroupOutcome(group.value(), List.of(), List.of(), null, false, reason);
    }
  }
}
