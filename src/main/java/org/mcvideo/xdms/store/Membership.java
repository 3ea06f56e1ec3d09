package org.mcvideo.xdms.store;

import java.util.Optional;
import java.util.stream.Stream;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.store.row.Revision;
import org.mcvideo.xdms.store.row.UserScope;
import org.mcvideo.xdms.store.sql.Queries;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Xui;

/** What decides whose a user or a group is. It is read afresh, in a transaction or outside one. */
public final class Membership {
  private final Queries queries;

  Membership(Queries queries) {
    this.queries = queries;
  }

  public boolean isIn(UserScope scope, Xui user) {
    return scope.equals(UserScope.EVERYBODY)
        || holds(
            scope.condition("?"),
            Stream.concat(scope.arguments().stream(), Stream.of(user.value())).toArray());
  }

  /** Whether the XUI has no document, history, account or block. */
  public boolean isUnused(Xui user) {
    String xui = user.value();
    return holds(
        """
        NOT EXISTS (SELECT 1 FROM revisions WHERE owner = ?)
        AND NOT EXISTS (SELECT 1 FROM accounts WHERE login = ?)
        AND NOT EXISTS (SELECT 1 FROM blocks WHERE xui = ?)""",
        xui,
        xui,
        xui);
  }

  /** Whether it has the account of a server, or of any kind of administrator. */
  public boolean isPrivileged(Xui user) {
    return holds(
        "EXISTS (SELECT 1 FROM accounts WHERE login = ? AND (role <> 'user' OR organisations <> ''))",
        user.value());
  }

  public boolean hasDocuments(Home home) {
    return holds(
        "EXISTS (SELECT 1 FROM documents WHERE owner = ? AND auid = ?)",
        Revision.owner(home),
        home.auid());
  }

  /** The document at a place or, where it was deleted, the last that the history holds. */
  public Optional<Document> lastVersion(DocumentSelector place) {
    return queries.read(
        sql ->
            sql.first(
                """
                SELECT etag, body FROM revisions WHERE owner = ? AND auid = ? AND path = ?
                AND etag IS NOT NULL ORDER BY revision DESC LIMIT 1""",
                row -> new Document(new ETag(row.getString(1)), row.getBytes(2)),
                Revision.owner(place.home()),
                place.home().auid(),
                place.path()));
  }

  private boolean holds(String condition, Object... arguments) {
    return queries
        .read(sql -> sql.first("SELECT 1 WHERE " + condition, row -> true, arguments))
        .isPresent();
  }
}
