package org.mcvideo.xdms.config;

import java.util.List;

/**
 * How writes are judged.
 *
 * @param strict whether a missing expected element or an unknown action refuses a write
 * @param domains those that a service configuration may name; empty for any
 */
public record ValidationSettings(boolean strict, List<DomainName> domains) {
  static ValidationSettings read(SettingsReader values) {
    return new ValidationSettings(
        values.flag("validation.strict", false),
        values.list("validation.domains", "", DomainName::parse));
  }
}
