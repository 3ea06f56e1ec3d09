package org.mcvideo.xdms.store.account;

import java.util.List;

/**
 * A password account.
 *
 * @param realm the one that its hashes were made for
 * @param organisations those that it administers, in which case its role is that of a user
 */
public record Account(String name, String role, String realm, List<String> organisations) {
  public Account(String name, String role, String realm) {
    this(name, role, realm, List.of());
  }

  /** Its role as people are told it. */
  public String describeRole() {
    return organisations.isEmpty() ? role : "admin of " + String.join("; ", organisations);
  }
}
