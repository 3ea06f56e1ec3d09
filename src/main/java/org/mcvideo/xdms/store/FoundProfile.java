package org.mcvideo.xdms.store;

import static java.util.Objects.requireNonNull;

import org.mcvideo.xdms.model.ProfileEntry;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Xui;

/**
 * A row of the index of profiles.
 *
 * @param blocked whether its user is
 * @param cursor what to give as {@code after} for the rows that follow it in the same order
 */
public record FoundProfile(
    DocumentSelector document, ProfileEntry entry, boolean blocked, String cursor) {
  public Xui xui() {
    return requireNonNull(document.home().owner());
  }
}
