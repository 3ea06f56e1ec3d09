package org.mcvideo.xdms.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.SaxonApiUncheckedException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.trans.UncheckedXPathException;

/**
 * An XPath 3.1 expression, compiled at first use. An element name with no prefix is in the
 * namespace of the node that the query starts from, so one query serves the profiles of all three
 * services. The prefix {@code cp} is RFC 4745's.
 */
public final class Query {
  private record Compiled(Saxon saxon, XPathExecutable executable) {}

  private final String expression;
  private final Map<String, Compiled> byNamespace = new ConcurrentHashMap<>();

  private final Map<String, String> prefixes;

  public Query(String expression) {
    this(expression, Map.of());
  }

  /** With more prefixes than {@code cp}. */
  public Query(String expression, Map<String, String> prefixes) {
    this.expression = expression;
    this.prefixes = prefixes;
    prefixes.values().forEach(Namespaces::known);
  }

  /** Throws IllegalArgumentException unless it compiles for documents of that namespace. */
  public void check(String namespace) {
    try {
      compile(Saxon.current(), namespace);
    } catch (SaxonApiException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The nodes that the expression selects. An error in it is an IllegalArgumentException. */
  public List<Node> select(Node context) {
    try {
      List<Node> nodes = new ArrayList<>();
      for (XdmItem item : load(context).evaluate()) {
        nodes.add(new Node(((XdmNode) item).getUnderlyingNode(), context.saxon()));
      }
      return nodes;
    } catch (SaxonApiException | SaxonApiUncheckedException | UncheckedXPathException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  public Optional<Node> first(Node context) {
    return select(context).stream().findFirst();
  }

  private XPathSelector load(Node context) throws SaxonApiException {
    Compiled compiled = byNamespace.get(context.namespace());
    if (compiled == null || compiled.saxon() != context.saxon()) {
      compiled = compile(context.saxon(), context.namespace());
      byNamespace.put(context.namespace(), compiled);
    }
    XPathSelector selector = compiled.executable().load();
    selector.setContextItem(new XdmNode(context.info()));
    return selector;
  }

  private Compiled compile(Saxon saxon, String namespace) throws SaxonApiException {
    XPathCompiler compiler = saxon.processor().newXPathCompiler();
    compiler.declareNamespace("", namespace);
    compiler.declareNamespace("cp", Namespaces.COMMON_POLICY);
    prefixes.forEach(compiler::declareNamespace);
    return new Compiled(saxon, compiler.compile(expression));
  }
}
