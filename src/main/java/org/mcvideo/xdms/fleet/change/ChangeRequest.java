package org.mcvideo.xdms.fleet.change;

import java.util.Optional;
import org.mcvideo.xdms.model.ChangeSet;
import org.mcvideo.xdms.profile.edit.ProfileEdits;
import org.mcvideo.xdms.xcap.Xui;

/**
 * One page of a change.
 *
 * @param retired a group that the edits remove, and whose document is then deleted
 * @param set that the writes join. Without one it is a dry run.
 * @param worded whether to say what changes in each profile, which costs more than the write
 * @param after the last page's {@link ChangePage#next}
 * @param limit how many profiles the page holds, and then the rest of its last user's
 */
public record ChangeRequest(
    Selection selection,
    ProfileEdits edits,
    Optional<Xui> retired,
    Optional<ChangeSet> set,
    boolean worded,
    Optional<String> after,
    int limit) {
  public static final int LARGEST_PAGE = 1_000;
}
