package org.mcvideo.xdms.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.mcvideo.xdms.testing.Published;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** An xcap-diff body that is valid by RFC 5874's schema, and RFC 5261 on the JDK's DOM. */
public record Diff(List<Element> items) {
  private static Schema schema;

  public static Diff of(String body) {
    try {
      if (Published.isPresent()) {
        schema().newValidator().validate(new StreamSource(new StringReader(body)));
      }
    } catch (IOException | org.xml.sax.SAXException e) {
      throw new AssertionError("Not valid: " + body, e);
    }
    return new Diff(children(parse(body).getDocumentElement()));
  }

  /** Each item as {@code sel previous>new} or, for a component, {@code sel=text}. */
  List<String> summary() {
    return items.stream()
        .map(
            item ->
                item.getAttribute("sel")
                    + (item.getLocalName().equals("document")
                        ? " "
                            + item.getAttribute("previous-etag")
                            + ">"
                            + item.getAttribute("new-etag")
                        : item.getAttribute("exists").equals("false")
                            ? " gone"
                            : "=" + item.getTextContent()))
        .toList();
  }

  /** Applies the operations of all its documents in turn, and compares the result. */
  public void turns(String before, String after) throws Exception {
    Document document = parse(before);
    for (Element item : items) {
      assertThat(children(item)).as("operations").isNotEmpty();
      for (Element operation : children(item)) {
        if (!operation.getLocalName().equals("body-not-changed")) {
          apply(operation, document);
        }
      }
    }
    document.normalize();
    assertThat(document.isEqualNode(parse(after))).as("%s becomes %s", before, after).isTrue();
  }

  private static void apply(Element operation, Document document) throws Exception {
    NodeList found =
        (NodeList)
            XPathFactory.newDefaultInstance()
                .newXPath()
                .evaluate(operation.getAttribute("sel"), document, XPathConstants.NODESET);
    assertThat(found.getLength()).isOne();
    Node target = found.item(0);
    Node parent = target.getParentNode();
    if (operation.getLocalName().equals("remove")) {
      parent.removeChild(target);
      return;
    }
    assertThat(operation.getChildNodes().getLength()).isOne();
    Node content = document.importNode(operation.getFirstChild(), true);
    switch (operation.getLocalName() + " " + operation.getAttribute("pos")) {
      case "replace " -> parent.replaceChild(content, target);
      case "add " -> target.appendChild(content);
      case "add prepend" -> target.insertBefore(content, target.getFirstChild());
      case "add before" -> parent.insertBefore(content, target);
      case "add after" -> parent.insertBefore(content, target.getNextSibling());
      default -> throw new AssertionError(operation.getTagName());
    }
  }

  private static List<Element> children(Element parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .toList();
  }

  private static Document parse(String xml) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setCoalescing(true);
      return factory.newDocumentBuilder().parse(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    } catch (Exception e) {
      throw new AssertionError("Not well-formed: " + xml, e);
    }
  }

  /** The published schema includes its neighbour by a URN. */
  private static synchronized Schema schema() throws IOException, org.xml.sax.SAXException {
    if (schema == null) {
      String text =
          Files.readString(Published.file("schemas/ietf/xcap-diff.xsd"))
              .replace(
                  "urn:ietf:params:xml:schema:patch-ops",
                  Published.file("schemas/ietf/patch-ops.xsd").toUri().toString());
      schema =
          SchemaFactory.newDefaultInstance().newSchema(new StreamSource(new StringReader(text)));
    }
    return schema;
  }
}
