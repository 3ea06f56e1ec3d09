package org.mcvideo.xdms.config;

import java.time.Duration;
import java.util.Optional;

/**
 * Where documents are kept.
 *
 * @param url of PostgreSQL, or empty for the embedded database. It may hold a password.
 * @param passwordAsGiven the password with the line end that came with it, if one did
 * @param retention how long a revision is kept after it is replaced, or empty for ever
 * @param staleReads how long GETs are answered with no primary, or empty for not at all
 */
public record StoreSettings(
    Optional<Secret> url,
    Optional<String> user,
    Optional<Secret> password,
    Optional<Secret> passwordAsGiven,
    int connections,
    Optional<Duration> retention,
    Optional<Duration> staleReads) {
  static StoreSettings read(SettingsReader values) {
    Optional<Secret> url =
        values.secret(
            "store.url",
            text ->
                text.replaceAll(
                    "(?i)(password=)[^&]*|(//)[^/?]*(?=@)", "$1$2" + SettingsReader.MASK));
    if (url.isPresent() && !url.get().reveal().matches("jdbc:postgresql://[^@/]+/.*")) {
      throw new SetupException(
          "store.url must read jdbc:postgresql://host:port/database, or be unset for the embedded store.");
    }
    Optional<Duration> staleReads = values.optional("store.stale-reads", Units::duration);
    if (staleReads.isPresent() && url.isEmpty()) {
      throw new SetupException("store.stale-reads is for PostgreSQL, so it needs store.url.");
    }
    return new StoreSettings(
        url,
        values.optional("store.user", text -> text),
        values.secret("store.password"),
        values.secretAsGiven("store.password"),
        values.integer("store.connections", 16, 4, 1_000),
        values.get(
            "store.retention",
            "365d",
            text ->
                text.equalsIgnoreCase("forever")
                    ? Optional.empty()
                    : Optional.of(Units.duration(text))),
        staleReads);
  }
}
