package org.mcvideo.xdms.store;

import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mcvideo.xdms.model.ProfileEntry;
import org.mcvideo.xdms.store.row.Revision;
import org.mcvideo.xdms.store.row.UserScope;
import org.mcvideo.xdms.store.sql.Engine;
import org.mcvideo.xdms.store.sql.Sql;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;

/** The table that profiles are found by, and which of its rows are out of date. */
public final class ProfileIndex {
  /** Takes a {@link #row}. Most writes leave that as it is, and then cost no page. */
  static final String PUT =
      """
      INSERT INTO profiles (owner, auid, path, name, sort_name, participant_type, organisation, disabled,
        group_ids, rights, rights_until, warnings, stray_affiliations, stray_targets)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
      ON CONFLICT (owner, auid, path) DO UPDATE SET (%s) = (%s) WHERE (%s) <> (%s)"""
          .formatted(columns(""), columns("excluded."), columns("profiles."), columns("excluded."));

  /** A row that was worked out from the version with that tag. */
  public record Update(
      DocumentSelector document, ETag etag, ProfileEntry entry, ProfileEntry.Granted granted) {}

  private final Engine engine;

  ProfileIndex(Engine engine) {
    this.engine = engine;
  }

  /** These users' profiles of one usage, to be narrowed further. */
  public ProfileQuery of(String auid, UserScope scope) {
    return new ProfileQuery(engine, auid, scope);
  }

  /** The next profiles whose last write came from a release that does not keep this table. */
  public List<DocumentSelector> missed(String auid, String fromOwner, int limit) {
    return engine.read(
        sql ->
            sql.list(
                """
                SELECT owner, auid, path FROM documents
                WHERE owner >= ? AND owner <> '' AND auid = ? AND indexed_etag <> etag
                ORDER BY owner, auid, path LIMIT ?""",
                Revision::selector,
                fromOwner,
                auid,
                limit));
  }

  /** Some profiles in which a rule's validity has begun or ended since their row was written. */
  public List<DocumentSelector> expired(String auid, Instant now, int limit) {
    return engine.read(
        sql ->
            sql.list(
                "SELECT owner, auid, path FROM profiles WHERE rights_until > 0 AND rights_until <= ? AND auid = ? LIMIT ?",
                Revision::selector,
                now.toEpochMilli(),
                auid,
                limit));
  }

  /**
   * Writes each row whose version is still the current one. A transaction takes only one profile of
   * each user, so that it cannot deadlock with a write to several of them.
   */
  public void refresh(List<Update> updates) {
    Set<String> owners = new HashSet<>();
    List<Update> now = new ArrayList<>();
    List<Update> later = new ArrayList<>();
    for (Update update : updates) {
      (owners.add(Revision.owner(update.document().home())) ? now : later).add(update);
    }
    if (now.isEmpty()) {
      return;
    }
    engine.write(
        "profiles",
        sql -> {
          for (Update update : now) {
            if (markIndexed(sql, update)) {
              sql.send(PUT, row(update.document(), update.entry(), update.granted()));
            }
          }
          return true;
        });
    refresh(later);
  }

  private static boolean markIndexed(Sql sql, Update update) throws SQLException {
    DocumentSelector document = update.document();
    return sql.update(
            "UPDATE documents SET indexed_etag = etag WHERE owner = ? AND auid = ? AND path = ? AND etag = ?",
            Revision.owner(document.home()),
            document.home().auid(),
            document.path(),
            update.etag().value())
        > 0;
  }

  static Object[] row(DocumentSelector document, ProfileEntry entry, ProfileEntry.Granted granted) {
    String owner = Revision.owner(document.home());
    String name = UserSearch.label(entry.name());
    return new Object[] {
      owner,
      document.home().auid(),
      document.path(),
      name,
      sortName(name.isEmpty() ? owner : name),
      entry.type(),
      entry.organisation(),
      entry.disabled(),
      list(entry.groups()),
      list(granted.rights().stream().map(ProfileIndex::code).toList()),
      granted.until().map(Instant::toEpochMilli).orElse(0L),
      entry.warnings(),
      list(entry.strayAffiliations()),
      list(entry.strayTargets())
    };
  }

  /** A right's whole name would make the row five times as long. Java specifies this hash. */
  public static String code(String right) {
    return Integer.toUnsignedString(right.hashCode(), Character.MAX_RADIX);
  }

  static String list(List<String> items) {
    return items.isEmpty() ? "" : "\n" + String.join("\n", items) + "\n";
  }

  static List<String> items(String list) {
    return list.lines().skip(1).toList();
  }

  private static String sortName(String name) {
    String folded = UserSearch.fold(name);
    return folded.chars().allMatch(letter -> letter < 0x80) ? folded : Accents.strip(folded);
  }

  private static String columns(String table) {
    return List.of(
            "name",
            "sort_name",
            "participant_type",
            "organisation",
            "disabled",
            "group_ids",
            "rights",
            "rights_until",
            "warnings",
            "stray_affiliations",
            "stray_targets")
        .stream()
        .map(column -> table + column)
        .collect(joining(", "));
  }
}
