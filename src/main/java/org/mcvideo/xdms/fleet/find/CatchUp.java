package org.mcvideo.xdms.fleet.find;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.profile.ProfileSummary;
import org.mcvideo.xdms.store.DocumentReader;
import org.mcvideo.xdms.store.ProfileIndex;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.thread.Periodic;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.validation.RecognisedDocument;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.XmlParser;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Indexes the profiles that release 1 wrote, and those whose rights have changed with the time. A
 * find does a little of that itself, and leaves more to the background.
 */
final class CatchUp implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(CatchUp.class);
  private static final int AT_ONCE = 200;

  private final Documents documents;
  private final DocumentReader stored;
  private final ProfileIndex index;
  private final Duration patience;
  private final Set<ApplicationUsage> behind = ConcurrentHashMap.newKeySet();
  private final Periodic task;
  private volatile boolean closed;

  /** {@code patience} is how long a find may spend on it. */
  CatchUp(Documents documents, Store store, Duration patience) {
    this.documents = documents;
    this.patience = patience;
    stored = store.documents();
    index = store.profiles();
    documents.usages().profiles().forEach(behind::add);
    task = new Periodic("xdms-index", Duration.ofSeconds(1), this::inBackground);
  }

  /** Returns once the index holds all that was written before the call, or refuses with 503. */
  void require(ApplicationUsage usage) {
    long deadline = System.nanoTime() + patience.toNanos();
    if (!complete(usage, () -> System.nanoTime() - deadline < 0)) {
      behind.add(usage);
      throw Refusal.busy(
          "The index of profiles is still catching up, so the answer would be incomplete. Try again shortly.");
    }
  }

  @Override
  public void close() {
    closed = true;
    task.close();
  }

  private boolean inBackground() {
    behind.removeIf(usage -> complete(usage, () -> !closed));
    return false;
  }

  private boolean complete(ApplicationUsage usage, BooleanSupplier mayGoOn) {
    Instant now = documents.rules().clock().instant();
    int done = 0;
    String from = "";
    while (true) {
      List<DocumentSelector> due = index.missed(usage.auid(), from, AT_ONCE);
      if (due.isEmpty()) {
        due = index.expired(usage.auid(), now, AT_ONCE);
      } else {
        // From the first and not the last, since one may be replaced again while it is read.
        from = ownerOf(due.get(0)).value();
      }
      if (due.isEmpty()) {
        if (done > AT_ONCE) {
          LOG.info("The index has caught up with {} profiles of {}", done, usage.auid());
        }
        return true;
      }
      if (!mayGoOn.getAsBoolean()) {
        return false;
      }
      List<ProfileIndex.Update> updates = new ArrayList<>();
      for (DocumentSelector place : due) {
        // Past the cache, which should keep what devices ask for.
        stored.read(place).ifPresent(profile -> updates.add(describe(usage, place, profile, now)));
      }
      index.refresh(updates);
      done += due.size();
    }
  }

  private ProfileIndex.Update describe(
      ApplicationUsage usage, DocumentSelector place, Document profile, Instant now) {
    return documents
        .rules()
        .parsing()
        .spend(
            XmlParser.memoryFor(profile.bytes()),
            () -> {
              Node root;
              int warnings;
              try {
                RecognisedDocument recognised =
                    RecognisedDocument.of(usage, place, profile.bytes());
                root = recognised.root();
                warnings = recognised.warnings().size();
              } catch (Refusal invalid) {
                // It is still served, so it must be found. Its fault counts as a warning.
                root = XmlParser.reread(profile.bytes());
                warnings = 1;
              }
              ProfileSummary summary = new ProfileSummary(root);
              return new ProfileIndex.Update(
                  place,
                  profile.etag(),
                  summary.entry(warnings),
                  summary.granted(ownerOf(place), now));
            });
  }

  private static Xui ownerOf(DocumentSelector profile) {
    return requireNonNull(profile.home().owner());
  }
}
