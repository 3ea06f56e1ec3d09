package org.mcvideo.xdms.profile;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mcvideo.xdms.model.ProfileEntry;
import org.mcvideo.xdms.model.SearchEntry;
import org.mcvideo.xdms.usage.mcx.Rights;
import org.mcvideo.xdms.xcap.Xui;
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

  public static ProfileEntry entry(Node profile, int warnings) {
    ProfileGroups named = ProfileGroups.of(profile);
    Predicate<Xui> stray = group -> !named.groups().containsKey(group);
    return new ProfileEntry(
        profile.child("Name").map(Node::value).orElse(""),
        common(profile, "ParticipantType"),
        common(profile, "MissionCriticalOrganization"),
        !UserProfile.isEnabled(profile),
        uris(named.groups().keySet().stream()),
        warnings,
        uris(named.implicitAffiliations().stream().filter(stray)),
        uris(named.targets().stream().map(ProfileGroups.Target::group).filter(stray)));
  }

  /** Each right for which {@link UserProfile#isGranted} holds now. */
  public static ProfileEntry.Granted granted(Node profile, Xui owner, Instant now) {
    Ruleset rules = Ruleset.in(profile);
    Set<String> rights = new TreeSet<>(Rights.grantedByDefault(profile));
    Rights.mentionedIn(profile).forEach(right -> rights.remove(right.name()));
    Rights.among(rules.actions(owner, now), profile)
        .filter(Node::isTrue)
        .forEach(right -> rights.add(right.name()));
    return new ProfileEntry.Granted(List.copyOf(rights), rules.nextChange(now));
  }

  private static String common(Node profile, String name) {
    return profile.children("Common").stream()
        .flatMap(common -> common.children(name).stream())
        .findFirst()
        .map(Node::value)
        .orElse("");
  }

  private static List<String> uris(Stream<Xui> groups) {
    return groups.map(Xui::value).distinct().toList();
  }
}
