package org.mcvideo.xdms.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import org.mcvideo.xdms.store.sql.Engine;
import org.mcvideo.xdms.xcap.DocumentSelector;

/** The change sets. Which writes belong to one is a column of their revisions. */
public final class ChangeSetTable {
  private static final String LOCK = "change sets";
  private static final String COLUMNS = "id, kind, author, author_name, message, opened_at, undoes";

  private final Engine engine;

  ChangeSetTable(Engine engine) {
    this.engine = engine;
  }

  /** Stores a set under the next number, whichever it came with. */
  public ChangeSet add(ChangeSet set) {
    return engine.write(
        LOCK,
        sql ->
            sql.first(
                    "INSERT INTO change_sets (kind, author, author_name, message, opened_at, undoes)"
                        + " VALUES (?, ?, ?, ?, ?, ?) RETURNING "
                        + COLUMNS,
                    ChangeSetTable::read,
                    set.kind(),
                    set.author(),
                    set.authorName().orElse(null),
                    set.message(),
                    set.time().toEpochMilli(),
                    set.undoes().orElse(null))
                .orElseThrow());
  }

  /** The write that stored a document as it is now, unless a provision or an import made it. */
  public Optional<Revision> handEdit(DocumentSelector place) {
    return engine.read(
        sql ->
            sql.first(
                "SELECT "
                    + Revision.COLUMNS
                    + """
         FROM revisions WHERE id = (SELECT revision_id FROM documents WHERE owner = ? AND auid = ? AND path = ?)
        AND NOT EXISTS (SELECT 1 FROM change_sets s WHERE s.id = change_set AND s.kind IN ('provision', 'import'))""",
                Revision::read,
                DocumentReader.owner(place.home()),
                place.home().auid(),
                place.path()));
  }

  public Optional<ChangeSet> find(long number) {
    return engine.read(
        sql ->
            sql.first(
                "SELECT " + COLUMNS + " FROM change_sets WHERE id = ?",
                ChangeSetTable::read,
                number));
  }

  private static ChangeSet read(ResultSet row) throws SQLException {
    return new ChangeSet(
        row.getLong(1),
        row.getString(2),
        row.getString(3),
        Optional.ofNullable(row.getString(4)),
        row.getString(5),
        Instant.ofEpochMilli(row.getLong(6)),
        Optional.of(row.getLong(7)).filter(undone -> undone > 0));
  }
}
