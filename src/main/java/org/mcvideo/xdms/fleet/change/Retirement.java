package org.mcvideo.xdms.fleet.change;

import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.document.Edit;
import org.mcvideo.xdms.document.WriteTransaction;
import org.mcvideo.xdms.fleet.change.ChangePage.GroupOutcome;
import org.mcvideo.xdms.group.Group;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Preconditions;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;

/** The end of a group: it leaves every profile, and then its document is deleted. */
record Retirement(Xui id) {

  /** Refuses a retirement that would pass over some profile. */
  static Optional<Retirement> of(ChangeRequest change, Run run) {
    Optional<Retirement> retirement = change.retired().map(Retirement::new);
    retirement.ifPresent(asked -> asked.check(change, run));
    return retirement;
  }

  private void check(ChangeRequest change, Run run) {
    if (run.caller().hasOrganisations()) {
      throw Refusal.forbidden("Only an administrator of the whole server may retire a group.");
    }
    if (!change.selection().coversEverybodyIn(id)) {
      throw Refusal.badRequest(
          "Retiring a group covers every user and service. Select all, with no filter and no service.");
    }
  }

  /** Empty where the group is not stored here. A profile may have been given it meanwhile. */
  Optional<GroupOutcome> finish(Run run, boolean anyRefused) {
    return run.documents()
        .groups()
        .find(id)
        .map(
            place -> {
              if (anyRefused || (!run.isDry() && !run.usersIn(id).isEmpty())) {
                return GroupOutcome.refused(
                    id,
                    "Its document stays while some profiles name it. Mend those, and retire it again.");
              }
              try {
                return run.transact(place, transaction -> delete(place, run, transaction));
              } catch (Refusal refusal) {
                return GroupOutcome.refused(id, Run.reason(refusal));
              }
            });
  }

  private GroupOutcome delete(DocumentSelector place, Run run, WriteTransaction transaction) {
    byte[] bytes = transaction.read(place).orElseThrow(Documents::notFound).bytes();
    if (!run.parsing(1, bytes, () -> new Group(bytes)).id().equals(id)) {
      throw Documents.notFound();
    }
    if (!run.isDry()) {
      transaction.apply(place, new Edit.DeleteDocument(), Preconditions.NONE);
    }
    return new GroupOutcome(id.value(), List.of(), List.of(), null, true, null);
  }
}
