package org.mcvideo.xdms.fleet.audit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.xcap.Xui;

/**
 * Who is in the groups that are stored here, for one audit. Each list is read once and kept as
 * 64-bit hashes, since the names of a large fleet's members would not fit the heap.
 */
final class MemberLists {
  private static final long FNV_BASIS = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  private final Documents documents;
  private final Set<String> stored;
  private final Map<String, Optional<long[]>> lists = new HashMap<>();

  MemberLists(Documents documents) {
    this.documents = documents;
    stored = documents.groups().ids().stream().map(Xui::value).collect(Collectors.toSet());
  }

  /** A group that is not stored here may be another server's, and so omits nobody. */
  boolean omits(String group, Xui user) {
    return stored.contains(group)
        && lists
            .computeIfAbsent(group, this::hashes)
            .filter(members -> Arrays.binarySearch(members, hash(user)) < 0)
            .isPresent();
  }

  private Optional<long[]> hashes(String id) {
    return documents
        .group(new Xui(id))
        .map(
            group ->
                group.members().stream()
                    .flatMap(member -> member.names().stream())
                    .mapToLong(MemberLists::hash)
                    .sorted()
                    .toArray());
  }

  private static long hash(Xui name) {
    long hash = FNV_BASIS;
    for (int i = 0; i < name.value().length(); i++) {
      hash = (hash ^ name.value().charAt(i)) * FNV_PRIME;
    }
    return hash;
  }
}
