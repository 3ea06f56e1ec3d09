package org.mcvideo.xdms.xml;

import static java.util.Objects.requireNonNull;

import java.net.URL;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import org.apache.xerces.jaxp.validation.XMLSchemaFactory;
import org.apache.xerces.jaxp.validation.XSGrammarPoolContainer;
import org.apache.xerces.xni.grammars.XMLGrammarDescription;
import org.apache.xerces.xni.grammars.XMLGrammarPool;
import org.apache.xerces.xni.grammars.XSGrammar;
import org.apache.xerces.xs.XSConstants;
import org.apache.xerces.xs.XSNamedMap;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** An XSD with its imports, compiled once and at first use, so that start-up does not wait. */
public final class XmlSchema {
  private record Compiled(XMLGrammarPool grammars, XmlParser parser) {}

  private final URL location;
  private final Lazy<Compiled> compiled = new Lazy<>(this::compile);
  private final Map<String, Set<String>> globalElements = new ConcurrentHashMap<>();

  private XmlSchema(URL location) {
    this.location = location;
  }

  /** One of the files in {@code xsd/}. */
  public static XmlSchema bundled(String name) {
    return new XmlSchema(requireNonNull(XmlSchema.class.getResource("/xsd/" + name), name));
  }

  public XmlParser parser() {
    return compiled.get().parser();
  }

  /** The local names of the elements that it declares at the top level of a namespace. */
  public Set<String> globalElements(String namespace) {
    return globalElements.computeIfAbsent(namespace, this::listGlobalElements);
  }

  private Set<String> listGlobalElements(String namespace) {
    return Stream.of(
            compiled.get().grammars().retrieveInitialGrammarSet(XMLGrammarDescription.XML_SCHEMA))
        .map(
            grammar ->
                ((XSGrammar) grammar)
                    .toXSModel()
                    .getComponentsByNamespace(XSConstants.ELEMENT_DECLARATION, namespace))
        .flatMap(
            (XSNamedMap elements) ->
                IntStream.range(0, elements.getLength()).mapToObj(i -> elements.item(i).getName()))
        .collect(Collectors.toUnmodifiableSet());
  }

  private Compiled compile() {
    try {
      XMLSchemaFactory factory = new XMLSchemaFactory();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      XMLGrammarPool grammars =
          ((XSGrammarPoolContainer) factory.newSchema(new StreamSource(location.toString())))
              .getGrammarPool();
      return new Compiled(grammars, new XmlParser(grammars));
    } catch (SAXException e) {
      String place =
          e instanceof SAXParseException at
              ? at.getSystemId() + ":" + at.getLineNumber()
              : location.toString();
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
  }
}
