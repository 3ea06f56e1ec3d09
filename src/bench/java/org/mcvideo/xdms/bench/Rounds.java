package org.mcvideo.xdms.bench;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Several kinds of work in turn, round after round, so that the machine's moods fall on all alike.
 */
record Rounds(Map<Work, List<Double>> rates) {
  static final int ROUNDS = 7;
  static final int SECONDS = 2;

  static Rounds of(Work... works) {
    Map<Work, List<Double>> rates = new HashMap<>();
    for (int round = 0; round < ROUNDS; round++) {
      for (Work work : works) {
        rates.computeIfAbsent(work, key -> new ArrayList<>()).add(work.run(SECONDS).rate());
      }
    }
    return new Rounds(rates);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  double rate(Work work) {
    return median(requireNonNull(rates.get(work)).stream().mapToDouble(Double::doubleValue));
  }

  /** The median of the ratios within each round. */
  double ratio(Work work, Work other) {
    return median(
        IntStream.range(0, ROUNDS)
            .mapToDouble(
                round ->
                    requireNonNull(rates.get(work)).get(round)
                        / requireNonNull(rates.get(other)).get(round)));
  }
}
