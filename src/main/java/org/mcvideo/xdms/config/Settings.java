package org.mcvideo.xdms.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an operator can set.
 *
 * @param inForce each key with its value as text, secrets masked
 */
public record Settings(
    HttpSettings http,
    SipSettings sip,
    DataDirectory data,
    StoreSettings store,
    AuthSettings auth,
    ValidationSettings validation,
    List<UsageSettings> usages,
    Limits limits,
    LogSettings log,
    Map<String, String> inForce) {

  /** Reads the file, then the environment, then {@code flags}, which are given by key. */
  public static Settings load(
      @Nullable Path yaml, Map<String, String> environment, Map<String, String> flags) {
    SettingsReader values = new SettingsReader(yaml, environment, flags);
    HttpSettings http = HttpSettings.read(values);
    Settings settings =
        new Settings(
            http,
            SipSettings.read(values, http),
            new DataDirectory(values.get("data.directory", "./data", Path::of)),
            StoreSettings.read(values),
            AuthSettings.read(values),
            ValidationSettings.read(values),
            UsageSettings.readAll(values),
            Limits.read(values),
            LogSettings.read(values),
            values.inForce());
    values.refuseUnknownKeys();
    return settings;
  }

  /** The same, but listening elsewhere. */
  public Settings with(HttpSettings other) {
    return new Settings(other, sip, data, store, auth, validation, usages, limits, log, inForce);
  }
}
