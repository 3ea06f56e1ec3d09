package org.mcvideo.xdms.document;

import java.util.OptionalInt;
import org.mcvideo.xdms.profile.ProfileChoice;
import org.mcvideo.xdms.profile.UserProfile;
import org.mcvideo.xdms.store.Document;
import org.mcvideo.xdms.store.Entry;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Refusal;

/** Finds a user's active profile. */
public final class Profiles {
  private final Documents documents;

  public Profiles(Documents documents) {
    this.documents = documents;
  }

  /** The active profile, or a 404 with the reason where there is none or it is disabled. */
  public UserProfile active(Home home, OptionalInt selected) {
    UserProfile profile = chosen(home, selected);
    if (!profile.isEnabled()) {
      throw Refusal.notFound("The profile " + profile.entry().selector().name() + " is disabled.");
    }
    return profile;
  }

  private UserProfile chosen(Home home, OptionalInt selected) {
    Entry entry = ProfileChoice.among(documents.list(home), selected);
    // Where a write came between the two reads, look again with the user's writes held off.
    return documents
        .stored(entry.selector())
        .filter(document -> document.etag().equals(entry.etag()))
        .map(document -> parse(entry, document))
        .orElseGet(
            () ->
                documents.readTogether(
                    home,
                    reader -> {
                      Entry settled = ProfileChoice.among(reader.list(home), selected);
                      return parse(settled, reader.read(settled.selector()).orElseThrow());
                    }));
  }

  private UserProfile parse(Entry entry, Document document) {
    return documents.parse(document, root -> new UserProfile(entry, root));
  }
}
