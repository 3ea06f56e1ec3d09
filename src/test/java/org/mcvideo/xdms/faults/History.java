package org.mcvideo.xdms.faults;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The operations on one document, which did not exist before them. */
record History(List<Operation> operations) {
  /** The operations that have been put in order so far, and the state that they leave. */
  private record Prefix(BitSet done, Operation.Copy copy) {}

  History {
    operations =
        operations.stream()
            .sorted(Comparator.comparingLong(operation -> operation.answer().sent()))
            .toList();
  }

  /**
   * Whether a single copy could have given every answer, taking each request at some instant
   * between its sending and its answer. Searches all such orders, and visits no prefix twice.
   */
  boolean isLinearizable() {
    Deque<Prefix> open = new ArrayDeque<>(List.of(new Prefix(new BitSet(), Operation.Copy.ABSENT)));
    Set<Prefix> seen = new HashSet<>();
    while (!open.isEmpty()) {
      Prefix prefix = open.pop();
      if (prefix.done().cardinality() == operations.size()) {
        return true;
      }
      extensions(prefix).stream().filter(seen::add).forEach(open::push);
    }
    return false;
  }

  /**
   * An operation may come next unless one that is still to come was answered before it was sent.
   */
  private List<Prefix> extensions(Prefix prefix) {
    List<Prefix> longer = new ArrayList<>();
    long firstAnswer = Long.MAX_VALUE;
    for (int i = prefix.done().nextClearBit(0);
        i < operations.size() && operations.get(i).answer().sent() <= firstAnswer;
        i = prefix.done().nextClearBit(i + 1)) {
      Operation next = operations.get(i);
      firstAnswer = Math.min(firstAnswer, next.answer().received());
      BitSet done = (BitSet) prefix.done().clone();
      done.set(i);
      next.applyTo(prefix.copy()).ifPresent(copy -> longer.add(new Prefix(done, copy)));
    }
    return longer;
  }
}
