package org.mcvideo.xdms.usage;

import java.util.List;

/** The MCPTT user profile of TS 24.484. */
final class McPttUserProfile {
  /** In the order that failures are reported. */
  private static final List<Constraint> CONSTRAINTS =
      List.of(
          new XuiMatch(),
          UserProfiles.priorities("Common/MCPTT-group-call"),
          UserProfiles.USER_INFO_ID,
          ValueRule.hexOctets("//DiscoveryGroupID", 3, "Invalid Discovery Group ID"),
          new SinglePreSelected());

  static final ApplicationUsage USAGE =
      UserProfiles.usage(
          Service.MCPTT,
          "urn:3gpp:mcptt:user-profile:1.0",
          UserProfiles.vocabulary("mcptt-user-profile", "MCPTTUserID", CONSTRAINTS));

  private McPttUserProfile() {}
}
