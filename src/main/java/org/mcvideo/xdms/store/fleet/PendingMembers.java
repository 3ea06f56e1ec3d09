package org.mcvideo.xdms.store.fleet;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.mcvideo.xdms.store.row.UserScope;
import org.mcvideo.xdms.store.sql.Engine;
import org.mcvideo.xdms.xcap.Xui;

/**
 * The users who are to join or leave a group's list when a change of their profiles ends. They are
 * noted before the profiles are written, so that the next run can finish an interrupted one.
 */
public record PendingMembers(Engine engine) {
  public static final String LOCK = "pending members";

  public void note(Xui group, boolean joining, Collection<Xui> users, long changeSet) {
    if (users.isEmpty()) {
      return;
    }
    engine.write(
        LOCK,
        sql -> {
          for (Xui user : users) {
            sql.update(
                """
                INSERT INTO pending_members (group_id, xui, joining, change_set) VALUES (?, ?, ?, ?)
                ON CONFLICT (group_id, xui)
                DO UPDATE SET joining = excluded.joining, change_set = excluded.change_set""",
                group.value(),
                user.value(),
                joining,
                changeSet);
          }
          return true;
        });
  }

  /** Those that any run has noted. */
  public List<Xui> of(Xui group, boolean joining, UserScope scope) {
    return engine.read(
        sql ->
            sql.list(
                "SELECT xui FROM pending_members WHERE group_id = ? AND joining = ? AND "
                    + scope.condition("pending_members.xui")
                    + " ORDER BY xui",
                row -> new Xui(row.getString(1)),
                Stream.concat(Stream.of(group.value(), joining), scope.arguments().stream())
                    .toArray()));
  }

  /** Forgets a run's own notes, and those that it settled. Another run may still need the rest. */
  public void forget(Xui group, long changeSet, Collection<Xui> settled) {
    engine.write(
        LOCK,
        sql -> {
          for (Xui user : settled) {
            sql.update(
                "DELETE FROM pending_members WHERE group_id = ? AND xui = ?",
                group.value(),
                user.value());
          }
          return sql.update(
              "DELETE FROM pending_members WHERE group_id = ? AND change_set = ?",
              group.value(),
              changeSet);
        });
  }

  public void erase(Xui user) {
    engine.write(
        LOCK, sql -> sql.update("DELETE FROM pending_members WHERE xui = ?", user.value()));
  }
}
