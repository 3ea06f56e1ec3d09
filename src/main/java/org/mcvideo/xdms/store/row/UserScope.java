package org.mcvideo.xdms.store.row;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which users a query may see, as a condition for its WHERE clause and that condition's arguments.
 */
public final class UserScope {
  public static final UserScope EVERYBODY = new UserScope(List.of(), null);

  /** A profile with no row in search counts as another organisation's. */
  private static final String ALL_PROFILES =
      """
      (SELECT MIN(CASE WHEN scope_s.organisation IN (%s) THEN 1 ELSE 0 END)
      FROM documents scope_d LEFT JOIN search scope_s USING (owner, auid, path)
      WHERE scope_d.auid IN (%s) AND scope_d.owner = %s) = 1""";

  /** The same for one who is known to have a profile, as a join that PostgreSQL makes once. */
  private static final String NO_OTHER_PROFILE =
      """
      NOT EXISTS (SELECT 1 FROM documents scope_d LEFT JOIN search scope_s USING (owner, auid, path)
      WHERE (scope_s.organisation IN (%s)) IS NOT TRUE AND scope_d.auid IN (%s) AND scope_d.owner = profiles.owner)""";

  private final List<String> profileAuids;
  private final @Nullable List<String> organisations;

  private UserScope(List<String> profileAuids, @Nullable List<String> organisations) {
    this.profileAuids = profileAuids;
    this.organisations = organisations;
  }

  /** Those who have a profile, and whose profiles each name one of these organisations. */
  public static UserScope of(Collection<String> organisations, List<String> profileAuids) {
    return new UserScope(profileAuids, List.copyOf(organisations));
  }

  /** {@code owner} is SQL for the XUI, such as a column with its table's name. */
  public String condition(String owner) {
    return organisations == null
        ? "TRUE"
        : ALL_PROFILES.formatted(marks(organisations), marks(profileAuids), owner);
  }

  /** For a row of the table {@code profiles}. */
  public String conditionForProfiles() {
    return organisations == null
        ? "TRUE"
        : NO_OTHER_PROFILE.formatted(marks(organisations), marks(profileAuids));
  }

  public List<String> arguments() {
    return organisations == null
        ? List.of()
        : Stream.concat(organisations.stream(), profileAuids.stream()).toList();
  }

  public static String marks(List<String> values) {
    return values.isEmpty() ? "NULL" : String.join(", ", Collections.nCopies(values.size(), "?"));
  }
}
