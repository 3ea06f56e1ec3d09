package org.mcvideo.xdms.config;

/** What is logged. */
public record LogSettings(String level) {
  static LogSettings read(Values values) {
    return new LogSettings(
        values.get(
            "log.level", "info", text -> Units.oneOf(text, "debug", "info", "warn", "error")));
  }
}
