package org.mcvideo.xdms.store;

import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;
import org.mcvideo.xdms.xcap.Home;

/** The inside of a write transaction. No document changes here without its revision. */
public final class DocumentWriter {
  private final Transaction transaction;

  DocumentWriter(Transaction transaction) {
    this.transaction = transaction;
  }

  /** The documents as they were when the transaction began. */
  public DocumentReader documents() {
    return new DocumentReader(transaction);
  }

  /** Creates or replaces a document. {@code previous} is null for a new one. */
  public void put(Entry entry, byte[] body, @Nullable ETag previous, String author) {
    Home home = entry.selector().home();
    Facts facts = entry.facts();
    transaction.write(
        sql ->
            sql.update(
                """
        INSERT INTO documents (owner, auid, path, revision_id, etag, size, written_at,
          profile_index, profile_name, pre_selected)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (owner, auid, path) DO UPDATE SET revision_id = excluded.revision_id,
          etag = excluded.etag, size = excluded.size, written_at = excluded.written_at,
          profile_index = excluded.profile_index, profile_name = excluded.profile_name,
          pre_selected = excluded.pre_selected""",
                DocumentReader.owner(home),
                home.auid(),
                entry.selector().path(),
                addRevision(
                    sql,
                    entry.selector(),
                    new Document(entry.etag(), body),
                    previous,
                    author,
                    entry.modified()),
                entry.etag().value(),
                entry.size(),
                entry.modified().toEpochMilli(),
                facts.index().isPresent() ? facts.index().getAsInt() : null,
                facts.profileName(),
                facts.preSelected()));
  }

  public void delete(Entry entry, String author, Instant time) {
    Home home = entry.selector().home();
    transaction.write(
        sql -> {
          addRevision(sql, entry.selector(), null, entry.etag(), author, time);
          return sql.update(
              "DELETE FROM documents WHERE owner = ? AND auid = ? AND path = ?",
              DocumentReader.owner(home),
              home.auid(),
              entry.selector().path());
        });
  }

  private static long addRevision(
      Sql sql,
      DocumentSelector selector,
      @Nullable Document document,
      @Nullable ETag previous,
      String author,
      Instant time)
      throws SQLException {
    String owner = DocumentReader.owner(selector.home());
    String auid = selector.home().auid();
    return sql.first(
            """
        INSERT INTO revisions (owner, auid, path, revision, etag, previous_etag, author, written_at, body)
        VALUES (?, ?, ?,
          (SELECT COALESCE(MAX(revision), 0) + 1 FROM revisions WHERE owner = ? AND auid = ? AND path = ?),
          ?, ?, ?, ?, ?)
        RETURNING id""",
            row -> row.getLong(1),
            owner,
            auid,
            selector.path(),
            owner,
            auid,
            selector.path(),
            document == null ? null : document.etag().value(),
            previous == null ? null : previous.value(),
            author,
            time.toEpochMilli(),
            document == null ? null : document.bytes())
        .orElseThrow();
  }
}
