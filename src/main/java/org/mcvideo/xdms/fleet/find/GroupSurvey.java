package org.mcvideo.xdms.fleet.find;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.access.Access;
import org.mcvideo.xdms.access.Caller;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.group.Group;
import org.mcvideo.xdms.profile.ProfileGroups;
import org.mcvideo.xdms.store.FoundProfile;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.store.row.UserScope;
import org.mcvideo.xdms.usage.Service;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/** The groups as one caller sees them: what their documents say, beside what the profiles say. */
public record GroupSurvey(
    Documents documents, Store store, Finder finder, Access access, Caller caller) {

  /**
   * One group. {@code document} and {@code members} are null unless it is stored here and the
   * caller oversees it.
   *
   * @param name from that document, or else from a profile; may be empty
   */
  public record Summary(
      String uri,
      String name,
      boolean stored,
      @Nullable String document,
      @Nullable Integer members,
      int profiles) {}

  /** Whether a user's profiles and the group's list agree. The first two are audit's findings. */
  public enum Standing {
    @JsonProperty("not-listed")
    NOT_LISTED,
    @JsonProperty("not-in-profile")
    NOT_IN_PROFILE,
    @JsonProperty("member")
    MEMBER
  }

  /**
   * {@code documents} are the profiles that have the group or, where none does, could be given it.
   */
  public record Member(String xui, String name, Standing standing, List<String> documents) {
    static Member of(Xui user, Standing standing, List<FoundProfile> profiles) {
      return new Member(
          user.value(),
          Finder.nameIn(profiles),
          standing,
          profiles.stream().map(profile -> profile.document().toString()).toList());
    }
  }

  /** A page of members, with the counts of all pages. */
  public record Members(
      Summary group,
      int total,
      long notListed,
      long notInProfile,
      List<Member> members,
      @Nullable Integer next) {}

  /** Every group that is stored here or named by a profile, in the order of URIs. */
  public List<Summary> all() {
    Map<String, Integer> counts = new TreeMap<>();
    Map<String, DocumentSelector> samples = new HashMap<>();
    forEachProfile(
        UnaryOperator.identity(),
        profile ->
            profile
                .entry()
                .groups()
                .forEach(
                    uri -> {
                      counts.merge(uri, 1, Integer::sum);
                      samples.putIfAbsent(uri, profile.document());
                    }));
    documents.groups().ids().forEach(id -> counts.putIfAbsent(id.value(), 0));
    return counts.entrySet().stream()
        .map(
            count ->
                summary(
                    new Xui(count.getKey()),
                    count.getValue(),
                    Optional.ofNullable(samples.get(count.getKey()))))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Those about whom the two sides disagree come first, and then the rest by name. */
  public Members members(Xui id, int skipped, int limit) {
    Map<Xui, List<FoundProfile>> users = new LinkedHashMap<>();
    forEachProfile(
        all -> all.withGroup(id),
        profile -> users.computeIfAbsent(profile.xui(), first -> new ArrayList<>(1)).add(profile));
    Summary summary =
        summary(
                id,
                users.values().stream().mapToInt(List::size).sum(),
                users.values().stream().findFirst().map(profiles -> profiles.get(0).document()))
            .orElseThrow(
                () ->
                    Refusal.notFound(
                        "No profile and no stored document has the group " + id + "."));
    Optional<Group> group = documents.group(id);
    List<Member> all = new ArrayList<>();
    users.forEach(
        (user, profiles) ->
            all.add(
                Member.of(
                    user,
                    group.map(stored -> stored.hasMember(user)).orElse(true)
                        ? Standing.MEMBER
                        : Standing.NOT_LISTED,
                    profiles)));
    UserScope scope = access.checkScope(caller);
    group.map(Group::members).orElse(List.of()).stream()
        .filter(member -> member.names().stream().noneMatch(users::containsKey))
        .flatMap(
            member ->
                member.names().stream()
                    .filter(user -> store.membership().isIn(scope, user))
                    .limit(1))
        .forEach(user -> all.add(Member.of(user, Standing.NOT_IN_PROFILE, List.of())));
    all.sort(
        Comparator.comparing(Member::standing)
            .thenComparing(Member::name, String.CASE_INSENSITIVE_ORDER)
            .thenComparing(Member::xui));
    return new Members(
        summary,
        all.size(),
        count(all, Standing.NOT_LISTED),
        count(all, Standing.NOT_IN_PROFILE),
        all.stream().skip(skipped).limit(limit).map(this::withProfiles).toList(),
        all.size() - skipped > limit ? skipped + limit : null);
  }

  private Member withProfiles(Member member) {
    Xui user = new Xui(member.xui());
    return member.documents().isEmpty()
        ? Member.of(user, member.standing(), finder.profilesOf(user))
        : member;
  }

  /** Empty for a group of which the caller sees neither the document nor a profile. */
  private Optional<Summary> summary(Xui id, int profiles, Optional<DocumentSelector> sample) {
    Optional<DocumentSelector> place = documents.groups().find(id);
    Optional<DocumentSelector> overseen = place.filter(found -> access.mayOversee(caller, found));
    Optional<Group> group = overseen.flatMap(found -> documents.group(id));
    if (group.isEmpty() && profiles == 0) {
      return Optional.empty();
    }
    String name =
        group
            .map(Group::name)
            .filter(given -> !given.isEmpty())
            .or(
                () ->
                    sample
                        .flatMap(documents::stored)
                        .map(
                            profile ->
                                documents.parse(profile, ProfileGroups::of).groups().get(id)))
            .orElse("");
    return Optional.of(
        new Summary(
            id.value(),
            name,
            place.isPresent(),
            overseen.map(DocumentSelector::toString).orElse(null),
            group.map(stored -> stored.members().size()).orElse(null),
            profiles));
  }

  private void forEachProfile(
      UnaryOperator<ProfileFilter> narrowing, Consumer<FoundProfile> action) {
    UserScope scope = access.checkScope(caller);
    for (Service service : Service.values()) {
      finder.find(narrowing.apply(ProfileFilter.all(service)), scope).stream()
          .forEachOrdered(action);
    }
  }

  private static long count(List<Member> members, Standing standing) {
    return members.stream().filter(member -> member.standing() == standing).count();
  }
}
