package org.mcvideo.xdms.http.api;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list. {@code found} is asked for one item more, which shows that there is a next.
 */
record Page<T>(List<T> found, int limit) {
  List<T> items() {
    return found.subList(0, Math.min(limit, found.size()));
  }

  /** Where the next page starts, or null on the last. */
  <C> @Nullable C next(Function<T, C> cursor) {
    return found.size() > limit ? cursor.apply(found.get(limit - 1)) : null;
  }
}
