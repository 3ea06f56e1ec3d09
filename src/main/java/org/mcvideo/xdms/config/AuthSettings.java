package org.mcvideo.xdms.config;

import java.util.Optional;

/**
 * How callers prove who they are.
 *
 * @param forbidAnonymous whether missing credentials get 403 in place of 401
 */
public record AuthSettings(Optional<Secret> adminPassword, String realm, boolean forbidAnonymous) {
  static AuthSettings read(Values values) {
    return new AuthSettings(
        values.secret("admin.password"),
        values.get(
            "auth.realm",
            "xdms",
            text ->
                Units.matching(
                    text, "[ -~&&[^\"\\\\]]+", "ASCII text without quotes or backslashes")),
        values.flag("auth.forbid-anonymous", false));
  }
}
