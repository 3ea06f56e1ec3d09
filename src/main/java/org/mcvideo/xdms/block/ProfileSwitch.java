package org.mcvideo.xdms.block;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.document.Author;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.document.Edit;
import org.mcvideo.xdms.document.WriteTransaction;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.profile.UserProfile;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.NodeSelector;
import org.mcvideo.xdms.xcap.Preconditions;
import org.mcvideo.xdms.xcap.XcapUri;

/**
 * Sets the Status of profiles for a block, as the author of those edits.
 *
 * @param name the administrator whom the history names
 */
record ProfileSwitch(Documents documents, String name, Optional<String> readableName)
    implements Author {
  private static final String STATUS = "Status";

  boolean isEnabled(DocumentSelector profile) {
    return documents.stored(profile).filter(this::isEnabled).isPresent();
  }

  private boolean isEnabled(Document profile) {
    return documents.parse(profile, root -> UserProfile.isEnabled(root));
  }

  /** Does nothing to a profile that is gone, or is so already. */
  void set(DocumentSelector profile, boolean enabled) {
    NodeSelector status =
        new XcapUri(profile, Optional.of("*/" + STATUS), "")
            .node(documents.usages().of(profile).namespace())
            .orElseThrow();
    documents.transact(
        profile.home(),
        this,
        transaction ->
            transaction
                .read(profile)
                .filter(stored -> isEnabled(stored) != enabled)
                .map(
                    stored ->
                        "<%1$s>%2$s</%1$s>"
                            .formatted(stored.outline().root().qualify(STATUS), enabled))
                .map(
                    element ->
                        transaction.apply(
                            profile,
                            new Edit.PutNode(status, element.getBytes(UTF_8)),
                            Preconditions.NONE)));
  }

  @Override
  public boolean isBounded() {
    return false;
  }

  @Override
  public void approve(
      DocumentSelector selector, byte @Nullable [] after, WriteTransaction transaction) {
    // Whoever may block the user may make this edit.
  }
}
