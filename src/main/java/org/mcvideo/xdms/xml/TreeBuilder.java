package org.mcvideo.xdms.xml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.namespace.QName;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.ReceivingContentHandler;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.Locator2;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/** One parse: holds the document to the limits, builds its tree, and places its schema errors. */
final class TreeBuilder extends XMLFilterImpl {
  private static final int MOST_NAMES = 5_000;

  /** Each name is resolved by a search of the declarations in force. */
  private static final int MOST_DECLARATIONS = 128;

  private static final int MOST_ERRORS = 100;

  private record Open(String name, Position position) {}

  private final Saxon saxon = Saxon.current();
  private final TinyBuilder tree;
  private final int maxDepth;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Set<QName> names = new HashSet<>();
  private final List<SchemaComplaint> pending = new ArrayList<>();
  private final List<SchemaError> errors = new ArrayList<>();
  private @Nullable Locator locator;
  private int declarations;

  TreeBuilder(int length, int maxDepth) {
    this.maxDepth = maxDepth;
    PipelineConfiguration pipeline =
        saxon.processor().getUnderlyingConfiguration().makePipelineConfiguration();
    tree = new TinyBuilder(pipeline);
    tree.setLineNumbering(true);
    // Saxon would size each tree by the largest it has lately built.
    tree.setStatistics(
        new Statistics(
            Math.min(length / 16, 4_000) + 16, 32, 8, Math.min(length / 2, 16_000) + 16));
    ReceivingContentHandler handler = new ReceivingContentHandler();
    handler.setPipelineConfiguration(pipeline);
    handler.setReceiver(tree);
    setContentHandler(handler);
  }

  Parsed result() {
    return new Parsed(
        new Node(tree.getCurrentRoot(), saxon).children().get(0), List.copyOf(errors));
  }

  /** The validator complains just before it passes on the tag that its complaint is about. */
  void complain(SchemaComplaint complaint) {
    if (errors.size() < MOST_ERRORS && pending.size() < MOST_ERRORS) {
      pending.add(complaint);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
    super.setDocumentLocator(locator);
  }

  /**
   * Saxon is told of no prefix. No check reads one, and Saxon would compare each element's set of
   * bindings with every earlier set.
   */
  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    meet(new QName(uri, "xmlns:" + prefix));
    if (++declarations > MOST_DECLARATIONS) {
      throw refuse(
          XmlException.Fault.LIMIT,
          "More than " + MOST_DECLARATIONS + " namespace declarations are in force at once");
    }
  }

  @Override
  public void endPrefixMapping(String prefix) {
    declarations--;
  }

  @Override
  public void startElement(String uri, String name, String writtenName, Attributes attributes)
      throws SAXException {
    if (open.isEmpty()
        && locator instanceof Locator2 declared
        && !"1.0".equals(declared.getXMLVersion())) {
      throw refuse(
          XmlException.Fault.SYNTAX,
          "XML " + declared.getXMLVersion() + " is not supported; use XML 1.0");
    }
    if (open.size() == maxDepth) {
      throw refuse(XmlException.Fault.LIMIT, "Elements are nested more than " + maxDepth + " deep");
    }
    meet(new QName(uri, name));
    open.push(new Open(writtenName, position()));
    place(false);
    super.startElement(Saxon.admit(uri), name, name, admit(attributes));
  }

  @Override
  public void endElement(String uri, String name, String writtenName) throws SAXException {
    place(true);
    open.pop();
    super.endElement(uri, name, writtenName);
  }

  /** No check reads one, and its target would be one more name for Saxon to keep. */
  @Override
  public void processingInstruction(String target, String data) {}

  private Attributes admit(Attributes attributes) throws SAXException {
    AttributesImpl folded = null;
    for (int i = 0; i < attributes.getLength(); i++) {
      String uri = attributes.getURI(i);
      meet(new QName(uri, attributes.getLocalName(i)));
      if (!uri.isEmpty()) {
        folded = folded == null ? new AttributesImpl(attributes) : folded;
        folded.setURI(i, Saxon.admit(uri));
        // One prefix for all, since a tree has room for only so many.
        folded.setQName(i, "n:" + attributes.getLocalName(i));
      }
    }
    return folded == null ? attributes : folded;
  }

  private void meet(QName name) throws SAXException {
    if (names.add(name)) {
      if (names.size() > MOST_NAMES) {
        throw refuse(
            XmlException.Fault.LIMIT,
            "The document uses more than " + MOST_NAMES + " different names");
      }
      saxon.willMeet(name);
    }
  }

  private void place(boolean atEnd) {
    Open element = open.element();
    int next = 0;
    while (next < pending.size()) {
      SchemaComplaint complaint = pending.get(next++);
      boolean located =
          complaint.isAboutDatatype()
              && next < pending.size()
              && pending.get(next).locatesPrevious();
      SchemaComplaint place = located ? pending.get(next++) : complaint;
      errors.add(
          new SchemaError(
              element.position(),
              atEnd && complaint.isAboutDatatype(),
              place.attribute(),
              place.subject(element.name()) + " " + complaint.predicate()));
    }
    pending.clear();
  }

  private Position position() {
    Locator at = requireNonNull(locator);
    return new Position(at.getLineNumber(), at.getColumnNumber());
  }

  private SAXException refuse(XmlException.Fault fault, String message) {
    return new SAXException(new XmlException(fault, message, position().line()));
  }
}
