package org.mcvideo.xdms.block;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.access.Caller;
import org.mcvideo.xdms.document.Audit;
import org.mcvideo.xdms.document.Author;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.store.BlockList;
import org.mcvideo.xdms.store.BlockTable;
import org.mcvideo.xdms.store.BlockTable.Block;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.store.sip.Binding;
import org.mcvideo.xdms.store.sip.BindingTable;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.thread.NoWait;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.XmlText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes and ends blocks. Whether the caller may is decided before it comes here. */
public final class Blocks {
  private static final Logger LOG = LoggerFactory.getLogger(Blocks.class);

  private final Documents documents;
  private final BlockTable table;
  private final BindingTable bindings;
  private final BlockList list;

  private Blocks(Documents documents, Store store, BlockList list) {
    this.documents = documents;
    this.table = store.blocks();
    this.bindings = store.bindings();
    this.list = list;
  }

  /** From now on, a profile that is written for a blocked user is disabled too. */
  public static Blocks over(Documents documents, Store store, BlockList list) {
    Blocks blocks = new Blocks(documents, store, list);
    documents.afterEachWrite(blocks::keepDisabled);
    return blocks;
  }

  public BlockList list() {
    return list;
  }

  /** Costs a query only where the user is blocked. */
  public Optional<Block> find(Xui user) {
    if (!list.isBlocked(user)) {
      return Optional.empty();
    }
    NoWait.abandon();
    return table.find(user);
  }

  /**
   * Holds on every node when it returns. Made again, it finishes what a failure left undone.
   *
   * @return a warning for each profile that could not be disabled
   */
  public List<String> block(Block block, Caller caller) {
    Xui user = block.xui();
    table.put(block);
    Audit.blocked(caller.name(), user, block.reason());
    list.spread();
    Instant now = documents.rules().clock().instant();
    bindings.update(user, now, all -> List.of());
    for (Binding bound : bindings.ofPublicIdentity(user, now)) {
      bindings.update(
          bound.mcVideoId(), now, all -> all.stream().filter(other -> !other.isOf(bound)).toList());
    }
    return disable(user, switchOf(caller));
  }

  /** Returns a warning for each profile that could not be enabled again. */
  public List<String> unblock(Block block, Caller caller) {
    // The profiles come first, so that after a failure the block still knows them.
    ProfileSwitch profiles = switchOf(caller);
    List<String> warnings =
        set(
            profiles,
            documents.profilesOf(block.xui()).stream()
                .filter(profile -> block.disabled().contains(profile.toString()))
                .toList(),
            true);
    list.lift(block.xui());
    Audit.unblocked(caller.name(), block.xui());
    return warnings;
  }

  private ProfileSwitch switchOf(Caller caller) {
    return new ProfileSwitch(documents, caller.name(), Optional.ofNullable(caller.readableName()));
  }

  private List<String> disable(Xui user, ProfileSwitch profiles) {
    List<DocumentSelector> all = documents.profilesOf(user);
    List<DocumentSelector> enabled = all.stream().filter(profiles::isEnabled).toList();
    // Noted before the edits, so that a crash cannot leave one disabled for good.
    table.changeDisabled(
        user,
        noted ->
            all.stream()
                .filter(profile -> enabled.contains(profile) || noted.contains(profile.toString()))
                .map(DocumentSelector::toString)
                .toList());
    return set(profiles, enabled, false);
  }

  private static List<String> set(
      ProfileSwitch profiles, List<DocumentSelector> which, boolean enabled) {
    List<String> warnings = new ArrayList<>();
    for (DocumentSelector profile : which) {
      try {
        profiles.set(profile, enabled);
      } catch (Refusal refusal) {
        String warning =
            profile
                + " could not be "
                + (enabled ? "enabled: " : "disabled: ")
                + XmlText.collapse(String.valueOf(refusal.getMessage()));
        LOG.warn("{}", warning);
        warnings.add(warning);
      }
    }
    return warnings;
  }

  private void keepDisabled(Home home, Author author) {
    Xui owner = home.owner();
    try {
      if (owner != null && !(author instanceof ProfileSwitch) && list.isBlocked(owner)) {
        table
            .find(owner)
            .ifPresent(
                block ->
                    disable(owner, new ProfileSwitch(documents, block.author(), Optional.empty())));
      }
    } catch (StoreException | Refusal e) {
      // The write itself is committed, and must not be reported as failed.
      LOG.warn("If {} is of a blocked user, its profiles may be enabled: {}", home, e.getMessage());
    }
  }
}
