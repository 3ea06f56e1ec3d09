package org.mcvideo.xdms.fleet.find;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.model.ProfileEntry;
import org.mcvideo.xdms.store.FoundProfile;
import org.mcvideo.xdms.xcap.Xui;

/**
 * How many profiles there are, and how many have each value that is in use.
 *
 * @param blocked the profiles of blocked users
 */
public record ProfileCounts(
    int total,
    int users,
    int disabled,
    int blocked,
    List<Count> groups,
    List<Count> types,
    List<Count> organisations) {

  /** An empty value stands for the profiles that give none. */
  public record Count(String value, int count) {}

  /** Takes profiles in the order of documents. */
  public static ProfileCounts of(Stream<FoundProfile> profiles) {
    Tally tally = new Tally();
    profiles.forEachOrdered(tally::add);
    return new ProfileCounts(
        tally.total,
        tally.users,
        tally.disabled,
        tally.blocked,
        listed(tally.groups),
        listed(tally.types),
        listed(tally.organisations));
  }

  private static List<Count> listed(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .map(count -> new Count(count.getKey(), count.getValue()))
        .toList();
  }

  private static final class Tally {
    private final SortedMap<String, Integer> groups = new TreeMap<>();
    private final SortedMap<String, Integer> types = new TreeMap<>();
    private final SortedMap<String, Integer> organisations = new TreeMap<>();
    private int total;
    private int users;
    private int disabled;
    private int blocked;
    private @Nullable Xui lastUser;

    void add(FoundProfile profile) {
      ProfileEntry entry = profile.entry();
      total++;
      users += profile.xui().equals(lastUser) ? 0 : 1;
      lastUser = profile.xui();
      disabled += entry.disabled() ? 1 : 0;
      blocked += profile.blocked() ? 1 : 0;
      entry.groups().forEach(group -> groups.merge(group, 1, Integer::sum));
      types.merge(entry.type(), 1, Integer::sum);
      organisations.merge(entry.organisation(), 1, Integer::sum);
    }
  }
}
