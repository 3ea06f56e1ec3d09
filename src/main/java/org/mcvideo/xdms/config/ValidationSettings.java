package org.mcvideo.xdms.config;

/**
 * How writes are judged.
 *
 * @param strict whether a missing expected element or an unknown action refuses a write
 */
public record ValidationSettings(boolean strict) {
  static ValidationSettings read(Values values) {
    return new ValidationSettings(values.flag("validation.strict", false));
  }
}
