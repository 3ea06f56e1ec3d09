package org.mcvideo.xdms.usage;

import java.util.List;

/** The MCData user profile of TS 24.484. */
final class McDataUserProfile {
  /**
   * In the order that failures are reported. The group call is an extension, with no fixed place.
   */
  private static final List<Constraint> CONSTRAINTS =
      List.of(
          new XuiMatch(),
          UserProfiles.priorities("//MCData-group-call"),
          UserProfiles.USER_INFO_ID,
          new SinglePreSelected());

  static final ApplicationUsage USAGE =
      UserProfiles.usage(
          Service.MCDATA,
          "urn:3gpp:ns:mcdata:user-profile:1.0",
          UserProfiles.vocabulary("mcdata-user-profile", "MCDataUserID", CONSTRAINTS));

  private McDataUserProfile() {}
}
