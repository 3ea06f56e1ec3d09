package org.mcvideo.xdms.document;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.store.Document;
import org.mcvideo.xdms.store.DocumentWriter;
import org.mcvideo.xdms.store.Entry;
import org.mcvideo.xdms.usage.ApplicationUsage;
import org.mcvideo.xdms.usage.Validated;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.ETag;
import org.mcvideo.xdms.xcap.Edited;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.NodeEditor;
import org.mcvideo.xdms.xcap.Preconditions;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xml.Outline;
import org.mcvideo.xdms.xml.XmlParser;

/** The write path: preconditions, the splice, validation, and the document with its revision. */
public final class WriteTransaction {
  private final WriteRules rules;
  private final DocumentCache cache;
  private final DocumentWriter writer;
  private final Author author;
  private final DocumentCache.Hold hold = new DocumentCache.Hold();

  /** The home's documents, with this transaction's own writes. */
  private final Map<DocumentSelector, Entry> entries = new LinkedHashMap<>();

  private final Map<DocumentSelector, Optional<Document>> written = new HashMap<>();

  private final Map<DocumentSelector, Optional<Document>> loaded = new HashMap<>();

  WriteTransaction(
      WriteRules rules, DocumentCache cache, DocumentWriter writer, Home home, Author author) {
    this.rules = rules;
    this.cache = cache;
    this.writer = writer;
    this.author = author;
    writer.documents().list(home).forEach(entry -> entries.put(entry.selector(), entry));
  }

  /** Applies one edit to a document of this transaction's home. */
  public Written apply(DocumentSelector selector, Edit edit, Preconditions preconditions) {
    ApplicationUsage usage = rules.usages().of(selector);
    Entry current = entries.get(selector);
    if (current == null) {
      refuseUnlessCreation(usage, selector, edit);
    }
    preconditions.checkWrite(current == null ? null : current.etag());
    if (edit instanceof Edit.DeleteDocument) {
      return delete(requireNonNull(current));
    }
    MemoryBudget.Lease room = rules.trees().reserve(memoryFor(selector, edit));
    try (room) {
      return change(usage, selector, current, edit);
    }
  }

  private Written change(
      ApplicationUsage usage, DocumentSelector selector, @Nullable Entry current, Edit edit) {
    Edited edited =
        edit instanceof Edit.PutDocument put
            ? new Edited(put.body(), current == null)
            : splice(selector, edit);
    if (edited.bytes().length > rules.maxSize()) {
      throw new Refusal(
          413, "The document would be larger than the limit of " + rules.maxSize() + " bytes.");
    }
    author.approve(selector, edited.bytes(), this::read);
    List<Entry> siblings =
        entries.values().stream().filter(entry -> !entry.equals(current)).toList();
    Validated valid = rules.validator().validate(usage, selector, edited.bytes(), siblings);
    Entry entry =
        new Entry(
            selector, ETag.fresh(), edited.bytes().length, rules.clock().instant(), valid.facts());
    writer.put(entry, edited.bytes(), current == null ? null : current.etag(), author.name());
    entries.put(selector, entry);
    remember(selector, Optional.of(new Document(entry.etag(), edited.bytes())));
    return new Written(Optional.of(entry.etag()), edited.created(), valid.warnings());
  }

  /** A document as this transaction sees it. */
  public Optional<Document> read(DocumentSelector selector) {
    Optional<Document> own = written.get(selector);
    if (own != null) {
      return own;
    }
    return Optional.ofNullable(entries.get(selector))
        .flatMap(entry -> cache.peek(selector, entry.etag()))
        .or(() -> loaded.computeIfAbsent(selector, writer.documents()::read));
  }

  /** Lets the cache serve the written documents again, and audits what was committed. */
  void end(boolean committed) {
    written.forEach(
        (selector, document) ->
            cache.release(selector, hold, committed ? document : Optional.empty()));
    if (committed) {
      written.forEach((selector, document) -> Audit.written(author.name(), selector, document));
    }
  }

  /** These answers come ahead of preconditions (RFC 9110 section 13.2.1). */
  private static void refuseUnlessCreation(
      ApplicationUsage usage, DocumentSelector selector, Edit edit) {
    if (edit instanceof Edit.DeleteDocument || edit instanceof Edit.DeleteNode) {
      throw Documents.notFound();
    }
    if (!usage.placement().admits(selector)) {
      throw Conflict.Kind.NO_PARENT
          .because(
              "There is no such directory; documents of "
                  + usage.auid()
                  + " are at "
                  + usage.placement().description())
          .refusal();
    }
    if (edit instanceof Edit.PutNode) {
      throw Conflict.Kind.NO_PARENT
          .because("The document does not exist")
          .about(selector.home().toString(), List.of())
          .refusal();
    }
  }

  private long memoryFor(DocumentSelector selector, Edit edit) {
    if (edit instanceof Edit.PutDocument put) {
      return XmlParser.memoryFor(put.body());
    }
    return XmlParser.memoryFor(read(selector).orElseThrow().bytes())
        + (edit instanceof Edit.PutNode put ? XmlParser.memoryFor(put.body()) : 0);
  }

  private Edited splice(DocumentSelector selector, Edit edit) {
    Outline outline = cache.outline(selector, read(selector).orElseThrow());
    return edit instanceof Edit.PutNode put
        ? NodeEditor.put(selector, outline, put.node(), put.body(), rules.validator().maxDepth())
        : NodeEditor.delete(outline, ((Edit.DeleteNode) edit).node());
  }

  private Written delete(Entry entry) {
    author.approve(entry.selector(), null, this::read);
    writer.delete(entry, author.name(), rules.clock().instant());
    entries.remove(entry.selector());
    remember(entry.selector(), Optional.empty());
    return new Written(Optional.empty(), false, List.of());
  }

  private void remember(DocumentSelector selector, Optional<Document> document) {
    written.put(selector, document);
    cache.hold(selector, hold);
  }
}
