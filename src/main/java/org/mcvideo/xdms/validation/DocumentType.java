package org.mcvideo.xdms.validation;

import java.util.List;
import java.util.function.Function;
import org.mcvideo.xdms.model.ProfileFacts;
import org.mcvideo.xdms.xml.Node;

/** What validation needs to know of an application usage. */
public interface DocumentType {
  String namespace();

  /** The forms that a document may have, the preferred one first. */
  List<Vocabulary> vocabularies();

  /** Reads what is stored beside a valid document for its siblings' constraints. */
  Function<Node, ProfileFacts> facts();
}
