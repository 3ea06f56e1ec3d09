package org.mcvideo.xdms.bulk.batch;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;

/** The server that documents go to, as one caller may use it. It says no with a refusal. */
public interface Destination {
  /** What a write would earn, and the edit by hand that it would replace. */
  record Rehearsal(List<String> warnings, Optional<HandEdit> handEdit) {}

  /** What is stored there, which is never a derived document. */
  Optional<Document> stored(DocumentSelector place);

  List<DocumentSelector> documentsIn(Home home);

  /** Runs work that parses a stored document, once there is room for that. */
  default <T> T parsing(byte[] document, Supplier<T> work) {
    return work.get();
  }

  Rehearsal rehearse(DocumentSelector place, byte[] body);

  /**
   * Replaces exactly the version that was seen, and returns the warnings. The first write opens the
   * run's change set.
   */
  List<String> write(DocumentSelector place, byte[] body, Optional<Document> seen);
}
