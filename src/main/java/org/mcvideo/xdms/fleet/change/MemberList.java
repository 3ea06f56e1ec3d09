package org.mcvideo.xdms.fleet.change;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.document.Workers;
import org.mcvideo.xdms.document.WriteTransaction;
import org.mcvideo.xdms.fleet.change.ChangePage.GroupOutcome;
import org.mcvideo.xdms.group.Group;
import org.mcvideo.xdms.profile.ProfileGroups;
import org.mcvideo.xdms.profile.edit.ProfileEdits;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.store.row.UserScope;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/**
 * Keeps the list of one stored group in step with a change of profiles. It looks only at the users
 * whom a change has selected: anybody else is in the list, or is not, by somebody's choice.
 *
 * @param joining whether the change adds the group to profiles, or removes it from them
 * @param formerIds where the group comes in only by a renaming, the IDs that it replaces
 */
record MemberList(
    Run run, Store store, Workers workers, Xui id, boolean joining, Set<Xui> formerIds) {

  /** One for each group of the edits that is stored here. */
  static List<MemberList> of(ProfileEdits edits, Run run, Store store, Workers workers) {
    Map<Xui, Set<Xui>> joined = new LinkedHashMap<>();
    edits
        .renameGroups()
        .forEach(
            (old, id) ->
                joined.computeIfAbsent(new Xui(id), first -> new HashSet<>()).add(new Xui(old)));
    edits.addGroups().forEach(id -> joined.put(new Xui(id), Set.of()));
    return Stream.concat(
            joined.entrySet().stream()
                .map(
                    group ->
                        new MemberList(
                            run, store, workers, group.getKey(), true, group.getValue())),
            edits.removeGroups().stream()
                .map(Xui::new)
                .distinct()
                .map(id -> new MemberList(run, store, workers, id, false, Set.of())))
        .filter(list -> list.place().isPresent())
        .toList();
  }

  /**
   * Call before these users' profiles are written. It notes, and returns, whom the list may gain or
   * lose.
   */
  List<Xui> expect(Collection<Xui> users) {
    Optional<Group> group =
        place()
            .filter(place -> run.access().mayOversee(run.caller(), place))
            .flatMap(place -> run.documents().group(id));
    if (group.isEmpty()) {
      return List.of();
    }
    List<Xui> expected =
        those(
            users.stream().filter(user -> group.get().hasMember(user) != joining).toList(),
            user ->
                store.membership().isIn(scope(), user)
                    && (formerIds.isEmpty() || namesAny(user, formerIds, Map.of())));
    run.set().ifPresent(set -> store.pendingMembers().note(id, joining, expected, set.number()));
    return expected;
  }

  /**
   * Call after a page's profiles. A real run writes once, after its last page, for all who are
   * noted. A dry run has no notes of its own, so it tells of each page's users as it goes.
   *
   * @param rehearsed the groups that profiles would name, where a dry run has edited them
   */
  Optional<GroupOutcome> follow(
      List<Xui> expected, Map<DocumentSelector, Set<Xui>> rehearsed, boolean last) {
    if (!last && (!run.isDry() || expected.isEmpty())) {
      return Optional.empty();
    }
    Set<Xui> users = new LinkedHashSet<>(expected);
    if (last) {
      users.addAll(store.pendingMembers().of(id, joining, scope()));
    }
    try {
      List<Xui> due = place().map(place -> due(users, rehearsed)).orElse(List.of());
      Optional<GroupOutcome> outcome =
          place()
              .flatMap(place -> run.transact(place, transaction -> write(place, due, transaction)));
      run.set().ifPresent(set -> store.pendingMembers().forget(id, set.number(), due));
      return outcome;
    } catch (Refusal refusal) {
      return Optional.of(GroupOutcome.refused(id, "The list is unchanged. " + Run.reason(refusal)));
    }
  }

  /** A member stays while any profile names the group, under any name that their entry has. */
  private List<Xui> due(Set<Xui> users, Map<DocumentSelector, Set<Xui>> rehearsed) {
    Group group = run.documents().group(id).orElseThrow(Documents::notFound);
    Predicate<Xui> names =
        run.isDry() ? user -> namesAny(user, Set.of(id), rehearsed) : run.usersIn(id)::contains;
    return those(users, joining ? names : user -> group.namesOf(user).stream().noneMatch(names));
  }

  private Optional<GroupOutcome> write(
      DocumentSelector place, List<Xui> due, WriteTransaction transaction) {
    byte[] before = transaction.read(place).orElseThrow(Documents::notFound).bytes();
    Group group = run.parsing(1, before, () -> new Group(before));
    if (!group.id().equals(id)) {
      throw Documents.notFound();
    }
    List<Xui> moving = due.stream().filter(user -> group.hasMember(user) != joining).toList();
    if (moving.isEmpty()) {
      return Optional.empty();
    }
    run.put(
        transaction,
        place,
        joining ? Group.withMembers(before, moving) : group.withoutMembers(before, moving));
    List<String> names = moving.stream().map(Xui::value).toList();
    return Optional.of(
        new GroupOutcome(
            id.value(),
            joining ? names : List.of(),
            joining ? List.of() : names,
            null,
            false,
            null));
  }

  /** Whether a profile of the user, of any service, names one of these groups. */
  private boolean namesAny(Xui user, Set<Xui> groups, Map<DocumentSelector, Set<Xui>> rehearsed) {
    return run.documents().profilesOf(user).stream()
        .map(place -> Optional.ofNullable(rehearsed.get(place)).orElseGet(() -> groupsOf(place)))
        .anyMatch(named -> !Collections.disjoint(named, groups));
  }

  private Set<Xui> groupsOf(DocumentSelector profile) {
    return run.documents()
        .stored(profile)
        .map(stored -> run.documents().parse(stored, ProfileGroups::of).groups().keySet())
        .orElse(Set.of());
  }

  /** In batches, so that other changes get their turn on the threads. */
  private List<Xui> those(Collection<Xui> users, Predicate<Xui> test) {
    List<Xui> all = List.copyOf(users);
    List<Xui> passed = new ArrayList<>();
    for (int from = 0; from < all.size(); from += ChangeRequest.LARGEST_PAGE) {
      workers
          .map(
              all.subList(from, Math.min(all.size(), from + ChangeRequest.LARGEST_PAGE)),
              user -> Optional.of(user).filter(test))
          .forEach(user -> user.ifPresent(passed::add));
    }
    return passed;
  }

  private Optional<DocumentSelector> place() {
    return run.documents().groups().find(id);
  }

  private UserScope scope() {
    return run.access().checkScope(run.caller());
  }
}
