package org.mcvideo.xdms.fleet.change;

import java.util.List;
import org.mcvideo.xdms.fleet.find.ProfileFilter;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Xui;

/** Which profiles a change is for. */
public sealed interface Selection {

  /**
   * Those that a filter matches. {@code namesService} is false where its service is the default.
   */
  record Filtered(ProfileFilter filter, boolean namesService) implements Selection {
    @Override
    public boolean coversEverybodyIn(Xui group) {
      return !namesService
          && (filter.isAll()
              || filter.equals(ProfileFilter.all(filter.service()).withGroup(group)));
    }
  }

  /** Just these. */
  record Listed(List<DocumentSelector> documents) implements Selection {}

  /** Whether it is meant for every profile that names the group, in any service. */
  default boolean coversEverybodyIn(Xui group) {
    return false;
  }
}
