package org.mcvideo.xdms.bench;

import java.util.List;
import java.util.Locale;

/** Times in nanoseconds, from the shortest to the longest. */
record Latencies(List<Long> sorted) {
  /** A percentile by nearest rank, in milliseconds. */
  double millis(int percentile) {
    return sorted.get((sorted.size() * percentile + 99) / 100 - 1) / 1e6;
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "p50 %.1f, p90 %.1f, p99 %.1f, max %.1f ms",
        millis(50),
        millis(90),
        millis(99),
        millis(100));
  }
}
