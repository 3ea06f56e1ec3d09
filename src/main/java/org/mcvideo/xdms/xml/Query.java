package org.mcvideo.xdms.xml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathCompiler;
import net.sf.saxon.s9api.XPathExecutable;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;

/**
 * An XPath 3.1 expression, compiled at first use. An element name with no prefix is in the
 * namespace of the node that the query starts from, so one query serves the profiles of all three
 * services. The prefix {@code cp} is RFC 4745's.
 */
public final class Query {
  private record Compiled(Saxon saxon, XPathExecutable executable) {}

  private final String expression;
  private final Map<String, Compiled> byNamespace = new ConcurrentHashMap<>();

  public Query(String expression) {
    this.expression = expression;
  }

  /** The nodes that the expression selects. */
  public List<Node> select(Node context) {
    try {
      List<Node> nodes = new ArrayList<>();
      for (XdmItem item : load(context).evaluate()) {
        nodes.add(new Node(((XdmNode) item).getUnderlyingNode(), context.saxon()));
      }
      return nodes;
    } catch (SaxonApiException e) {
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
    return new Compiled(saxon, compiler.compile(expression));
  }
}
