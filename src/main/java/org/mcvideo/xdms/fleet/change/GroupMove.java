package org.mcvideo.xdms.fleet.change;

import java.util.ArrayList;
import java.util.List;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.fleet.change.ChangePage.GroupOutcome;
import org.mcvideo.xdms.group.Group;
import org.mcvideo.xdms.group.GroupDirectory;
import org.mcvideo.xdms.profile.edit.ProfileEdits;
import org.mcvideo.xdms.usage.GroupAddress;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/** The renaming of a group that is stored here, as far as its own document goes. */
record GroupMove(Xui from, Xui to, DocumentSelector place) {

  /** Refuses a renaming that would leave some profile pointing at a group that is gone. */
  static List<GroupMove> of(ChangeRequest change, Run run) {
    GroupDirectory groups = run.documents().groups();
    ProfileEdits edits = change.edits();
    List<GroupMove> moves = new ArrayList<>();
    edits
        .renameGroups()
        .forEach(
            (old, id) ->
                groups
                    .find(new Xui(old))
                    .ifPresent(
                        place -> moves.add(new GroupMove(new Xui(old), new Xui(id), place))));
    ProfileEdits renames =
        new ProfileEdits(List.of(), List.of(), edits.renameGroups(), List.of(), List.of(), false);
    for (GroupMove move : moves) {
      move.require(
          !run.caller().hasOrganisations(),
          "only an administrator of the whole server may rename it.");
      move.require(
          change.selection().coversEverybodyIn(move.from),
          "renaming it must cover every user and service. Select all, with no filter and no service.");
      move.require(
          edits.equals(renames) && moves.size() == edits.renameGroups().size(),
          "renaming it covers every user and service. Make the other edits in a change of their own.");
      move.require(
          groups.find(move.to).isEmpty()
              && moves.stream().filter(other -> other.to.equals(move.to)).count() == 1,
          "it cannot take the ID " + move.to + ", which is another group's.");
    }
    return moves;
  }

  /** A group with no owner is stored under its ID, so its document moves. */
  GroupOutcome make(Run run) {
    DocumentSelector target =
        place.home().owner() == null ? GroupAddress.of(place.home().auid(), to) : place;
    return run.transact(
        place,
        transaction -> {
          byte[] before = transaction.read(place).orElseThrow(Documents::notFound).bytes();
          boolean moves = !target.equals(place);
          require(
              !moves || transaction.read(target).isEmpty(), "it cannot take another group's ID.");
          run.put(transaction, target, Group.withId(before, to));
          if (moves && !run.isDry()) {
            transaction.discard(place);
          }
          return new GroupOutcome(from.value(), List.of(), List.of(), to.value(), false, null);
        });
  }

  void require(boolean condition, String consequence) {
    if (!condition) {
      throw new Refusal(409, "The group " + from + " is stored here, so " + consequence);
    }
  }
}
