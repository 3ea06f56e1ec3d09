package org.mcvideo.xdms.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.model.DirectoryEntry;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.model.ProfileFacts;
import org.mcvideo.xdms.store.sql.Queries;
import org.mcvideo.xdms.store.sql.Sql;
import org.mcvideo.xdms.thread.NoWait;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Xui;

/** Queries of the documents that exist now. */
public final class DocumentReader {
  private final Queries reader;

  DocumentReader(Queries reader) {
    this.reader = reader;
  }

  public Optional<Document> read(DocumentSelector selector) {
    return reader.read(
        sql ->
            sql.first(
                """
                SELECT d.etag, CASE WHEN d.size <= ? THEN r.body END, d.size
                FROM documents d JOIN revisions r ON r.id = d.revision_id
                WHERE d.owner = ? AND d.auid = ? AND d.path = ?""",
                row -> {
                  Document.abandonIfLarge(row.getInt(3));
                  return new Document(new ETag(row.getString(1)), row.getBytes(2));
                },
                NoWait.isAttempting() ? Document.SMALL : Integer.MAX_VALUE,
                owner(selector.home()),
                selector.home().auid(),
                selector.path()));
  }

  /** As {@link #read}, but fetches no bytes, and returns {@code known}, while that is current. */
  public Optional<Document> refresh(DocumentSelector selector, Document known) {
    return reader.read(
        sql ->
            sql.first(
                """
    SELECT etag, CASE WHEN etag <> ? THEN (SELECT body FROM revisions WHERE id = revision_id) END
    FROM documents WHERE owner = ? AND auid = ? AND path = ?""",
                row ->
                    row.getString(1).equals(known.etag().value())
                        ? known
                        : new Document(new ETag(row.getString(1)), row.getBytes(2)),
                known.etag().value(),
                owner(selector.home()),
                selector.home().auid(),
                selector.path()));
  }

  /** The documents of a home, by path. */
  public List<DirectoryEntry> list(Home home) {
    return reader.read(
        sql ->
            sql.list(
                """
        SELECT path, etag, size, written_at, profile_index, profile_name, pre_selected
        FROM documents WHERE owner = ? AND auid = ? ORDER BY path""",
                row -> entry(home, row),
                owner(home),
                home.auid()));
  }

  /** Some of the documents of one usage, over all users. */
  public List<DocumentSelector> ofEveryUser(String auid, int limit) {
    return reader.read(
        sql ->
            sql.list(
                "SELECT owner, auid, path FROM documents WHERE auid = ? AND owner <> '' LIMIT ?",
                Revision::selector,
                auid,
                limit));
  }

  /** Where the group of that ID is stored. */
  public Optional<DocumentSelector> placeOfGroup(String auid, Xui id) {
    return reader.read(
        sql ->
            sql.first(
                "SELECT owner, auid, path FROM documents WHERE auid = ? AND group_id = ?",
                Revision::selector,
                auid,
                id.value()));
  }

  /** The IDs of all groups. */
  public List<Xui> groupIds(String auid) {
    return reader.read(
        sql ->
            sql.list(
                "SELECT group_id FROM documents WHERE auid = ? AND group_id IS NOT NULL ORDER BY group_id",
                row -> new Xui(row.getString(1)),
                auid));
  }

  static String owner(Home home) {
    return home.owner() == null ? "" : home.owner().value();
  }

  private static DirectoryEntry entry(Home home, ResultSet row) throws SQLException {

    ProfileFacts facts =
        new ProfileFacts(Sql.optionalInt(row, 5), row.getString(6), row.getBoolean(7));
    return new DirectoryEntry(
        new DocumentSelector(home, row.getString(1)),
        new ETag(row.getString(2)),
        row.getInt(3),
        Instant.ofEpochMilli(row.getLong(4)),
        facts);
  }
}
