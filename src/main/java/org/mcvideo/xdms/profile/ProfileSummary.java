package org.mcvideo.xdms.profile;

import java.util.List;
import org.mcvideo.xdms.model.SearchEntry;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.Query;

/** What administrators look a profile up by. */
public final class ProfileSummary {
  private static final Query TERMS =
      new Query(
          """
      Common/(UserAlias/alias-entry | MissionCriticalOrganization)
      | (OnNetwork | OffNetwork)/(
          (MCVideoGroupInfo/MCVideo-Group-ID | MCDataGroupInfo/MCData-Group-ID | MCPTTGroupInfo/entry | ImplicitAffiliations/entry)
          /(uri-entry | display-name))""");

  private ProfileSummary() {}

  public static SearchEntry of(Node profile) {
    List<Node> terms = TERMS.select(profile);
    return new SearchEntry(
        profile.child("Name").map(Node::value).orElse(""),
        terms.stream()
            .filter(term -> term.name().equals("MissionCriticalOrganization"))
            .map(Node::value)
            .findFirst()
            .orElse(""),
        terms.stream().map(Node::value).distinct().toList());
  }
}
