package org.mcvideo.xdms.bulk.batch;

import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.xcap.DocumentSelector;

/** Hears, from several threads, what becomes of each item. A {@code source} is a file or a row. */
public interface Outcomes {
  boolean isDryRun();

  void count(String source, Outcome outcome);

  void refuse(String source, String reason);

  void warn(String source, String doubt);

  /** What storing an item changes, in words, and the edit by hand that this overwrites. */
  void describe(
      String source, DocumentSelector place, List<String> changes, Optional<HandEdit> overwritten);

  void note(String line);

  /** Ends one kind of item. */
  void finish(String kind);
}
