package org.mcvideo.xdms.usage;

import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xml.Node;

/** A rule that a schema cannot express (RFC 4825 section 8.2.5). */
public interface Constraint {
  /** The first way in which the document breaks this rule. */
  Optional<Conflict> check(Candidate candidate);

  /** The nodes whose values it refuses. On those, its phrase outranks the schema's complaint. */
  default List<Node> refusedValues(Node root) {
    return List.of();
  }

  /** Likewise, whether it refuses the value of this attribute of the root. */
  default boolean refusesAttribute(String name, Node root, DocumentSelector selector) {
    return false;
  }

  /** What the metrics call it. */
  default String name() {
    return getClass().getSimpleName();
  }

  /** A {@code constraint-failure} that tells a person where to look. */
  static Conflict failure(String phrase, Node where, String detail) {
    return Conflict.Kind.CONSTRAINT_FAILURE.because(phrase).at(where.line(), detail);
  }
}
