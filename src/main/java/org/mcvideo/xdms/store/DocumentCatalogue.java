package org.mcvideo.xdms.store;

import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.store.sql.Queries;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;

/** Lists documents across homes, and those that are only in the history. */
public final class DocumentCatalogue {
  private final Queries queries;

  DocumentCatalogue(Queries queries) {
    this.queries = queries;
  }

  /** The next documents in the order of owner, usage and path. */
  public List<DocumentSelector> after(
      Optional<DocumentSelector> last, boolean withDeleted, int limit) {
    return queries.read(
        sql ->
            sql.list(
                "SELECT DISTINCT owner, auid, path FROM "
                    + (withDeleted ? "revisions" : "documents")
                    + " WHERE (owner, auid, path) > (?, ?, ?) ORDER BY owner, auid, path LIMIT ?",
                Revision::selector,
                last.map(selector -> DocumentReader.owner(selector.home())).orElse(""),
                last.map(selector -> selector.home().auid()).orElse(""),
                last.map(DocumentSelector::path).orElse(""),
                limit));
  }

  /** The last revision of each document that a home has or had. */
  public List<Revision> latestIn(Home home) {
    return queries.read(
        sql ->
            sql.list(
                "SELECT "
                    + Revision.COLUMNS
                    + """
         FROM revisions WHERE (owner, auid, path, revision) IN
          (SELECT owner, auid, path, MAX(revision) FROM revisions WHERE owner = ? AND auid = ? GROUP BY owner, auid, path)
        ORDER BY path""",
                Revision::read,
                DocumentReader.owner(home),
                home.auid()));
  }
}
