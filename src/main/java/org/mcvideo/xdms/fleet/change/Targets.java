package org.mcvideo.xdms.fleet.change;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.mcvideo.xdms.fleet.find.Finder;
import org.mcvideo.xdms.store.ProfileQuery;
import org.mcvideo.xdms.xcap.DocumentSelector;

/** The selected profiles, in an order that keeps each user's together. */
interface Targets {
  int total();

  List<DocumentSelector> after(Optional<DocumentSelector> last, int limit);

  /** What the index matches, one usage after another. */
  record Found(Map<String, Finder.Matches> byAuid) implements Targets {
    @Override
    public int total() {
      return byAuid.values().stream().mapToInt(Finder.Matches::total).sum();
    }

    @Override
    public List<DocumentSelector> after(Optional<DocumentSelector> last, int limit) {
      String reached = last.map(document -> document.home().auid()).orElse("");
      List<DocumentSelector> found = new ArrayList<>();
      new TreeMap<>(byAuid)
          .tailMap(reached)
          .forEach(
              (auid, matches) ->
                  matches
                      .page(
                          ProfileQuery.Order.DOCUMENT,
                          last.filter(any -> auid.equals(reached)).map(DocumentSelector::toString),
                          limit - found.size())
                      .forEach(profile -> found.add(profile.document())));
      return found;
    }
  }

  /** Those that a request lists. */
  record Given(Set<DocumentSelector> documents) implements Targets {
    private static final Comparator<DocumentSelector> ORDER =
        Comparator.comparing((DocumentSelector document) -> String.valueOf(document.home().owner()))
            .thenComparing(DocumentSelector::toString);

    @Override
    public int total() {
      return documents.size();
    }

    @Override
    public List<DocumentSelector> after(Optional<DocumentSelector> last, int limit) {
      return documents.stream()
          .filter(document -> last.isEmpty() || ORDER.compare(document, last.get()) > 0)
          .sorted(ORDER)
          .limit(limit)
          .toList();
    }
  }
}
