package org.mcvideo.xdms.bulk.provision;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.bulk.batch.HandEdit;
import org.mcvideo.xdms.bulk.batch.Outcome;
import org.mcvideo.xdms.bulk.batch.Outcomes;
import org.mcvideo.xdms.model.ChangeSet;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Xui;

/** Gathers what becomes of each row, as the API answers it. */
public final class RowOutcomes implements Outcomes {
  /** The answer is held in memory, so a row has no more changes than this, nor warnings. */
  private static final int MOST_LINES = 20;

  /** {@code changeSet} is null where nothing was written. {@code notes} concern no single row. */
  public record Result(
      @Nullable Long changeSet, Map<String, Long> counts, List<String> notes, List<Entry> rows) {}

  /** One row. */
  @JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
  public static final class Entry {
    long row;
    String outcome = "";
    @Nullable String user;
    @Nullable String document;
    List<String> changes = List.of();
    @Nullable HandEdit handEdit;
    final List<String> warnings = new ArrayList<>();
    @Nullable String refusal;
  }

  private final Map<String, Entry> rows = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final boolean dryRun;
  private final Supplier<ChangeSet> opener;
  private @Nullable ChangeSet changeSet;

  public RowOutcomes(Provisioner provisioner, boolean dryRun, Supplier<ChangeSet> opener) {
    this.dryRun = dryRun;
    this.opener = opener;
    provisioner
        .rows()
        .forEach(
            row ->
                rows.computeIfAbsent(provisioner.source(row), source -> new Entry()).row =
                    row.number());
  }

  /** The run's set, which is opened when it is first asked for. */
  public synchronized ChangeSet changeSet() {
    if (changeSet == null) {
      changeSet = opener.get();
    }
    return changeSet;
  }

  public synchronized Result result() {
    Map<String, Long> counts = new LinkedHashMap<>();
    Stream.of(Outcome.values())
        .filter(outcome -> outcome != Outcome.EXPORTED)
        .forEach(outcome -> counts.put(outcome.toString(), 0L));
    rows.values().forEach(row -> counts.merge(row.outcome, 1L, Long::sum));
    return new Result(
        changeSet == null ? null : changeSet.number(), counts, notes, List.copyOf(rows.values()));
  }

  @Override
  public boolean isDryRun() {
    return dryRun;
  }

  @Override
  public synchronized void count(String source, Outcome outcome) {
    row(source).outcome = outcome.toString();
  }

  @Override
  public synchronized void refuse(String source, String reason) {
    row(source).refusal = reason;
    count(source, Outcome.REFUSED);
  }

  @Override
  public synchronized void warn(String source, String doubt) {
    if (!rows.containsKey(source)) {
      note(source + ": " + doubt);
      return;
    }
    List<String> warnings = row(source).warnings;
    if (warnings.size() <= MOST_LINES) {
      warnings.add(warnings.size() < MOST_LINES ? doubt : "and more");
    }
  }

  @Override
  public synchronized void describe(
      String source, DocumentSelector place, List<String> changes, Optional<HandEdit> overwritten) {
    Entry row = row(source);
    row.user = Optional.ofNullable(place.home().owner()).map(Xui::value).orElse(null);
    row.document = place.toString();
    row.changes =
        changes.size() <= MOST_LINES
            ? changes
            : Stream.concat(
                    changes.stream().limit(MOST_LINES),
                    Stream.of("and " + (changes.size() - MOST_LINES) + " more"))
                .toList();
    row.handEdit = overwritten.orElse(null);
  }

  @Override
  public synchronized void note(String line) {
    notes.add(line);
  }

  @Override
  public void finish(String kind) {
    // The totals are counted for the result.
  }

  private Entry row(String source) {
    return requireNonNull(rows.get(source));
  }
}
