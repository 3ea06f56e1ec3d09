package org.mcvideo.xdms.fleet.change;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.document.WriteTransaction;
import org.mcvideo.xdms.fleet.change.ChangePage.ProfileOutcome;
import org.mcvideo.xdms.profile.Differences;
import org.mcvideo.xdms.profile.ProfileGroups;
import org.mcvideo.xdms.profile.edit.ProfileEdits;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.XmlParser;

/**
 * Edits the selected profiles of one user. Each is read and written in one transaction, so that no
 * other write can be lost in between.
 */
final class UserChange {
  private final Run run;
  private final ProfileEdits edits;
  private final boolean worded;

  /** The groups that each profile would name after a dry run's edits. */
  private final Map<DocumentSelector, Set<Xui>> rehearsed = new HashMap<>();

  private final List<ProfileOutcome> outcomes = new ArrayList<>();

  UserChange(Run run, ProfileEdits edits, boolean worded) {
    this.run = run;
    this.edits = edits;
    this.worded = worded;
  }

  UserChange of(List<DocumentSelector> profiles) {
    for (DocumentSelector place : profiles) {
      try {
        outcomes.add(run.transact(place, transaction -> edit(place, transaction)));
      } catch (Refusal refusal) {
        outcomes.add(outcome(place, false, List.of(), List.of(), Run.reason(refusal)));
      }
    }
    return this;
  }

  List<ProfileOutcome> outcomes() {
    return outcomes;
  }

  Map<DocumentSelector, Set<Xui>> rehearsed() {
    return rehearsed;
  }

  static Xui owner(DocumentSelector profile) {
    return requireNonNull(profile.home().owner());
  }

  private ProfileOutcome edit(DocumentSelector place, WriteTransaction transaction) {
    Instant now = run.documents().rules().clock().instant();
    byte[] before = transaction.read(place).orElseThrow(Documents::notFound).bytes();
    ProfileEdits.Result edited =
        run.parsing(2, before, () -> edits.apply(before, owner(place), now));
    byte[] after = edited.bytes();
    if (Arrays.equals(before, after)) {
      return outcome(place, false, List.of(), edited.warnings(), null);
    }
    run.put(transaction, place, after);
    if (run.isDry()) {
      rehearsed.put(
          place,
          run.parsing(1, after, () -> ProfileGroups.of(XmlParser.reread(after)).groups().keySet()));
    }
    List<String> words =
        worded
            ? run.parsing(2, after, () -> Differences.between(place, before, after, now))
            : List.of();
    return outcome(place, true, words, edited.warnings(), null);
  }

  private static ProfileOutcome outcome(
      DocumentSelector place,
      boolean changed,
      List<String> changes,
      List<String> warnings,
      @Nullable String refusal) {
    return new ProfileOutcome(
        owner(place).value(), place.toString(), changed, changes, warnings, refusal);
  }
}
