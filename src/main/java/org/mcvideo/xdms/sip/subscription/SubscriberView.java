package org.mcvideo.xdms.sip.subscription;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcvideo.xdms.access.Access;
import org.mcvideo.xdms.access.Caller;
import org.mcvideo.xdms.access.Role;
import org.mcvideo.xdms.document.Documents;
import org.mcvideo.xdms.document.Viewer;
import org.mcvideo.xdms.model.DirectoryEntry;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;
import org.mcvideo.xdms.xcap.NodeSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.XcapDiff;
import org.mcvideo.xdms.xml.Outline;

/**
 * What one subscriber asked for, and what they have been told. Each notification is the difference
 * between that and the store, so the chain of tags cannot break however changes are coalesced. One
 * thread uses it at a time.
 */
public final class SubscriberView {
  /** What is added to a body once it has half of this still lets the message fit in a datagram. */
  static final int BODY_BYTES = 48 << 10;

  private static final int MOST_DOCUMENTS = 20_000;

  /** Where documents are read, and who may. */
  public record Source(Documents documents, Access access, String root) {}

  private final Source source;
  private final Identity identity;
  private final List<Resource> resources;
  private final boolean patching;
  private final Map<DocumentSelector, ETag> tags = new HashMap<>();
  private final Map<String, ETag> components = new HashMap<>(0);
  private final Set<DocumentSelector> unreported = new LinkedHashSet<>();
  private List<Resource> visible = List.of();

  public SubscriberView(
      Source source, Identity identity, List<Resource> resources, boolean patching) {
    this.source = source;
    this.identity = identity;
    this.resources = resources;
    this.patching = patching;
  }

  Identity identity() {
    return identity;
  }

  List<Resource> resources() {
    return resources;
  }

  /** The same, for a subscriber who has been told nothing. */
  SubscriberView afresh() {
    return new SubscriberView(source, identity, resources, patching);
  }

  /** Refuses a subscriber who may see none of the resources, or would see too many documents. */
  void check() {
    List<Resource> allowed = allowed(identity.caller());
    if (allowed.stream()
            .filter(Resource::everyUser)
            .mapToInt(resource -> documentsOf(resource).size())
            .sum()
        > MOST_DOCUMENTS) {
      throw new Refusal(
          413,
          "A subscription covers at most "
              + MOST_DOCUMENTS
              + " documents; follow /api/v1/changes instead.");
    }
  }

  /** Whether the last body was full before all had been said. */
  boolean hasMore() {
    return !unreported.isEmpty();
  }

  /**
   * The next body. Throws a Refusal where the subscriber's rights are gone. Where the store fails,
   * nothing counts as told that is not in a body, so the call can be repeated.
   */
  XcapDiff report(Set<DocumentSelector> changed) {
    Caller caller = identity.caller();
    List<Resource> allowed = allowed(caller);
    allowed.stream()
        .filter(resource -> !visible.contains(resource))
        .forEach(
            resource -> {
              unreported.addAll(documentsOf(resource));
              // Some may have been removed while the right was gone.
              tags.keySet().stream().filter(resource::covers).forEach(unreported::add);
            });
    visible = allowed;
    unreported.addAll(changed);
    XcapDiff diff = new XcapDiff(source.root());
    for (Iterator<DocumentSelector> next = unreported.iterator();
        next.hasNext() && diff.size() < BODY_BYTES / 2; ) {
      try {
        report(next.next(), source.access().viewer(caller, source::root), diff);
      } catch (StoreException e) {
        if (diff.size() == 0) {
          throw e;
        }
        break;
      }
      next.remove();
    }
    return diff;
  }

  /**
   * A refresh can bring another caller, so the list may be one that only a server could ask for.
   */
  private List<Resource> allowed(Caller caller) {
    List<Resource> allowed =
        resources.stream()
            .filter(resource -> !resource.everyUser() || caller.role() != Role.USER)
            .filter(resource -> source.access().mayRead(caller, resource.place()))
            .toList();
    if (allowed.isEmpty()) {
      throw Refusal.forbidden("None of the listed resources is served here for you to read.");
    }
    return allowed;
  }

  private List<DocumentSelector> documentsOf(Resource resource) {
    if (resource.everyUser()) {
      return source.documents().ofEveryUser(resource.place().home().auid(), MOST_DOCUMENTS + 1);
    }
    return resource.place().isCollection()
        ? source.documents().list(resource.place().home()).stream()
            .map(DirectoryEntry::selector)
            .filter(resource::covers)
            .toList()
        : List.of(resource.place());
  }

  private void report(DocumentSelector selector, Viewer viewer, XcapDiff diff) {
    List<Resource> covering =
        visible.stream().filter(resource -> resource.covers(selector)).toList();
    if (covering.isEmpty()) {
      return;
    }
    Optional<Document> document = source.documents().read(selector, viewer);
    // Of overlapping entries, one that names the document itself gives the selector.
    covering.stream()
        .filter(resource -> resource.node().isEmpty())
        .min(Comparator.comparing(resource -> resource.place().isCollection()))
        .ifPresent(
            resource ->
                reportDocument(
                    resource.place().isCollection() ? selector.toString() : resource.sel(),
                    selector,
                    document,
                    diff));
    List<Resource> nodes =
        covering.stream().filter(resource -> resource.node().isPresent()).toList();
    if (!nodes.isEmpty()) {
      // Not the document's own outline, which would stay in the cache unweighed.
      Optional<Outline> outline = document.map(found -> Outline.of(found.bytes()));
      nodes.forEach(
          resource ->
              reportComponent(resource.sel(), resource.node().orElseThrow(), outline, diff));
    }
  }

  private void reportDocument(
      String sel, DocumentSelector selector, Optional<Document> document, XcapDiff diff) {
    Optional<ETag> current = document.map(Document::etag);
    Optional<ETag> told = Optional.ofNullable(tags.get(selector));
    if (told.equals(current)) {
      return;
    }
    Optional<String> steps =
        patching && told.isPresent() && current.isPresent()
            ? new PatchChain(source.documents().history(selector), sel)
                .between(told.get(), current.get(), BODY_BYTES / 2)
            : Optional.empty();
    diff.add(steps.orElseGet(() -> XcapDiff.document(sel, told, current, Optional.empty())));
    current.ifPresentOrElse(etag -> tags.put(selector, etag), () -> tags.remove(selector));
  }

  /** A component that has never existed is pending, and is not mentioned (section 4.7). */
  private void reportComponent(
      String sel, NodeSelector node, Optional<Outline> outline, XcapDiff diff) {
    ETag state = fingerprint(XcapDiff.component(sel, node, outline, Integer.MAX_VALUE));
    ETag told = components.put(sel, state);
    if (!state.equals(
        told == null ? fingerprint(XcapDiff.component(sel, node, Optional.empty(), 0)) : told)) {
      diff.add(XcapDiff.component(sel, node, outline, BODY_BYTES - diff.size()));
    }
  }

  private static ETag fingerprint(String item) {
    return ETag.ofContent(item.getBytes(UTF_8));
  }
}
