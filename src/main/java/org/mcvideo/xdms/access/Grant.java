package org.mcvideo.xdms.access;

import java.time.Instant;
import java.util.List;
import org.mcvideo.xdms.profile.Ruleset;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Node;

/** How far a caller may go with a document. Each grant includes those before it. */
enum Grant {
  NOTHING,
  READ,
  CHANGE_ALIASES,
  EVERYTHING;

  /** What a user's access permissions grant to an identity, which may be that user's own. */
  static Grant by(Ruleset permissions, Xui owner, Xui identity, Instant now) {
    if (identity.equals(owner)) {
      return allows(permissions.actions(owner, now), "allow-any-operation-own-data")
          ? CHANGE_ALIASES
          : READ;
    }
    List<Node> actions = permissions.naming(identity).actions(identity, now);
    if (allows(actions, "allow-any-operation")) {
      return EVERYTHING;
    }
    return allows(actions, "allow-retrieve") ? READ : NOTHING;
  }

  boolean includes(Grant other) {
    return compareTo(other) >= 0;
  }

  /** An action counts by its local name, where it is empty or true. */
  private static boolean allows(List<Node> actions, String name) {
    return actions.stream()
        .anyMatch(
            action ->
                action.name().equals(name)
                    && (action.isTrue()
                        || (action.value().isEmpty() && action.children().isEmpty())));
  }
}
