package org.mcvideo.xdms.fleet.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.fleet.audit.Finding.Kind;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.store.FoundProfile;
import org.mcvideo.xdms.validation.RecognisedDocument;
import org.mcvideo.xdms.validation.warning.Warning;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.XmlParser;

/** Judges a profile by its row in the index. Only to word its warnings is it read. */
record ProfileChecks(Documents documents, MemberLists lists, Findings findings) {
  private static final int MOST_WARNINGS = 5;

  /** {@code undecided} is whether it is the first of several, of which none is pre-selected. */
  void checkAll(FoundProfile profile, boolean undecided) {
    DocumentSelector place = profile.document();
    Xui user = place.home().owner();
    profile.entry().groups().forEach(group -> checkListed(place, group));
    outside(place, profile.entry().strayAffiliations(), "is implicitly affiliated to ");
    outside(place, profile.entry().strayTargets(), "sends urgent calls or alerts to ");
    if (undecided) {
      findings.add(
          Kind.NONE_PRE_SELECTED,
          place,
          user,
          null,
          () -> "has several profiles, and none is pre-selected");
    }
    if (profile.entry().warnings() > 0) {
      findings.add(
          Kind.WARNINGS,
          place,
          user,
          null,
          () ->
              "was stored with warnings: "
                  + documents
                      .stored(place)
                      .map(stored -> warnings(place, stored))
                      .orElse("it has since been deleted"));
    }
  }

  void checkListed(DocumentSelector place, String group) {
    Xui user = requireNonNull(place.home().owner());
    if (lists.omits(group, user)) {
      findings.add(
          Kind.NOT_LISTED,
          place,
          user,
          group,
          () -> "has the group " + group + ", which does not list them as a member");
    }
  }

  private void outside(DocumentSelector place, List<String> groups, String verb) {
    for (String group : groups) {
      findings.add(
          Kind.OUTSIDE_GROUPS,
          place,
          place.home().owner(),
          group,
          () -> verb + group + ", which is not one of their groups");
    }
  }

  private String warnings(DocumentSelector place, Document profile) {
    try {
      List<Warning> all =
          documents
              .rules()
              .parsing()
              .spend(
                  XmlParser.memoryFor(profile.bytes()),
                  () ->
                      RecognisedDocument.of(documents.usages().of(place), place, profile.bytes())
                          .warnings());
      return all.stream()
              .limit(MOST_WARNINGS)
              .map(warning -> "line " + warning.line() + ": " + warning.message())
              .collect(joining("; "))
          + (all.size() > MOST_WARNINGS ? "; and " + (all.size() - MOST_WARNINGS) + " more" : "");
    } catch (Refusal refusal) {
      return "it is no longer valid: "
          + refusal.conflict().orElseThrow(() -> refusal).explanation();
    }
  }
}
