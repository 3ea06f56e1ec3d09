package org.mcvideo.xdms.config;

/**
 * What is logged, and how.
 *
 * @param access whether each request gets a line
 */
public record LogSettings(String level, boolean json, boolean access) {
  static LogSettings read(SettingsReader values) {
    return new LogSettings(
        values.get(
            "log.level", "info", text -> Units.oneOf(text, "debug", "info", "warn", "error")),
        values.get("log.format", "text", text -> Units.oneOf(text, "text", "json").equals("json")),
        values.flag("log.access", false));
  }
}
