package org.mcvideo.xdms.fleet.log;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mcvideo.xdms.document.Workers;
import org.mcvideo.xdms.model.ChangeSet;
import org.mcvideo.xdms.store.BlockList;
import org.mcvideo.xdms.store.DocumentReader;
import org.mcvideo.xdms.store.fleet.SetWrites.Write;
import org.mcvideo.xdms.xcap.DocumentSelector;

/** Undoes a change set a page at a time. It keeps no state, so it can always be run again. */
public record Undo(DocumentReader stored, BlockList blocks, Workers workers) {

  /** What became of a document, or would. */
  public enum Outcome {
    RESTORED,
    DELETED,
    /** It is already as it was before the set. */
    UNCHANGED,
    LEFT
  }

  /** {@code words} say why it was left and, in a dry run, what would change. */
  public record Result(DocumentSelector place, Outcome outcome, List<String> words) {}

  /** {@code into} is the set that the undo's own writes join. With none, it is a dry run. */
  public List<Result> run(SetView view, List<Write> page, Optional<ChangeSet> into) {
    return workers
        .map(
            transactions(view, page),
            writes -> new UndoTransaction(view, stored, blocks, into).run(writes))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** A user's profiles of one service go back together, since each constrains the others. */
  private static Collection<List<Write>> transactions(SetView view, List<Write> page) {
    return page.stream()
        .collect(
            Collectors.groupingBy(
                write ->
                    view.isProfile(write.place())
                        ? new DocumentSelector(write.place().home(), "")
                        : write.place(),
                LinkedHashMap::new,
                Collectors.<Write>toList()))
        .values();
  }
}
