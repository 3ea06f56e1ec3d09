package org.mcvideo.xdms.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** Access permissions documents. */
public final class Permissions {
  private Permissions() {}

  public static String path(User owner) {
    return owner.home("xdms.access-permissions") + "index";
  }

  /** Stores one rule with these conditions and actions, each given as XML. */
  public static void grant(Client admin, User owner, String conditions, String actions) {
    assertThat(
            admin
                .put(path(owner), "application/auth-policy+xml", ruleset(conditions, actions))
                .status())
        .isIn(200, 201);
  }

  /** The condition that holds for one user. */
  public static String only(User user) {
    return "<cp:identity><cp:one id='" + user.xui() + "'/></cp:identity>";
  }

  public static String ruleset(String conditions, String actions) {
    return """
        <cp:ruleset xmlns:cp="%s" xmlns="urn:oma:xml:xdm:extensions">
          <cp:rule id="r"><cp:conditions>%s</cp:conditions><cp:actions>%s</cp:actions></cp:rule>
        </cp:ruleset>"""
        .formatted(Profile.COMMON_POLICY, conditions, actions);
  }
}
