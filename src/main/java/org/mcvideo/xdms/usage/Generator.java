package org.mcvideo.xdms.usage;

import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.model.DirectoryEntry;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;

/** Makes the documents of a usage that are not stored. */
public interface Generator {
  /** What a generator may look at. */
  interface Library {
    Usages usages();

    Optional<Document> stored(DocumentSelector selector);

    /** Those of a home's documents that the caller may read. */
    List<DirectoryEntry> list(Home home);

    /** The XCAP root's URL as the caller knows it, with no final slash. */
    String root();
  }

  /** The document at that place, if the usage defines one. */
  Optional<byte[]> generate(DocumentSelector selector, Library library);

  /**
   * The collections that it may be made from, for its subscribers: its own usage's global
   * documents, and the user's others.
   */
  default List<DocumentSelector> sources(DocumentSelector selector, Usages usages) {
    return usages.all().stream()
        .filter(ApplicationUsage::isWritable)
        .map(
            usage ->
                new DocumentSelector(
                    new Home(
                        usage.auid(),
                        usage.auid().equals(selector.home().auid())
                            ? null
                            : selector.home().owner()),
                    ""))
        .toList();
  }
}
