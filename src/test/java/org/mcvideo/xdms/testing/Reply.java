package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An HTTP response, with chained assertions whose failures show the request and the body. */
public final class Reply {
  private final String request;
  private final int status;
  private final List<Map.Entry<String, String>> headers;
  private final byte[] body;

  Reply(String request, int status, List<Map.Entry<String, String>> headers, byte[] body) {
    this.request = request;
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  public int status() {
    return status;
  }

  public List<String> headers(String name) {
    return headers.stream()
        .filter(header -> header.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The first value of a header, which must be there. */
  public String header(String name) {
    assertThat(headers(name)).as("%s in %s", name, this).isNotEmpty();
    return headers(name).get(0);
  }

  /** The ETag, with its quotes. */
  public String etag() {
    return header("ETag");
  }

  public List<String> warnings() {
    return headers("XDMS-Warning");
  }

  public byte[] bytes() {
    return body.clone();
  }

  public String text() {
    return new String(body, UTF_8);
  }

  public JsonPath json() {
    return JsonPath.from(text());
  }

  /** The root element of the body, with namespaces resolved. */
  public Element xml() {
    return parse(true).getDocumentElement();
  }

  /** The text of each node that an XPath selects. Default namespaces are ignored. */
  public List<String> select(String xpath) {
    try {
      var compiled = XPathFactory.newDefaultInstance().newXPath().compile(xpath);
      NodeList nodes = (NodeList) compiled.evaluate(parse(false), XPathConstants.NODESET);
      return IntStream.range(0, nodes.getLength())
          .mapToObj(i -> nodes.item(i).getTextContent())
          .toList();
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(xpath, e);
    }
  }

  /** The phrase of an XCAP error. */
  public String phrase() {
    return String.join("", select("/*/*/@phrase"));
  }

  public Reply hasStatus(int expected) {
    assertThat(status).as("status of %s", this).isEqualTo(expected);
    return this;
  }

  public Reply hasHeader(String name, String value) {
    assertThat(headers(name)).as("%s in %s", name, this).containsExactly(value);
    return this;
  }

  public Reply hasMediaType(String expected) {
    return hasHeader("Content-Type", expected);
  }

  /** A 200 with exactly this text. */
  public Reply hasBody(String expected) {
    return hasBody(expected.getBytes(UTF_8));
  }

  public Reply hasBody(Profile expected) {
    return hasBody(expected.bytes());
  }

  public Reply hasBody(byte[] expected) {
    hasStatus(200);
    assertThat(text()).as(request).isEqualTo(new String(expected, UTF_8));
    assertThat(body).as(request).isEqualTo(expected);
    return this;
  }

  /** A 409 whose body holds this error element of RFC 4825 section 11. */
  public Reply failsWith(String element) {
    hasStatus(409).hasMediaType("application/xcap-error+xml");
    assertThat(xml().getNamespaceURI()).isEqualTo("urn:ietf:params:xml:ns:xcap-error");
    assertThat(select("/xcap-error/" + element)).as("%s in %s", element, this).hasSize(1);
    return this;
  }

  public Reply failsWith(String element, String phrase) {
    assertThat(failsWith(element).phrase()).as("phrase of %s", this).isEqualTo(phrase);
    return this;
  }

  /** An error other than 409: this status, and one line of plain text. */
  public Reply isRefused(int expected) {
    hasStatus(expected);
    assertThat(header("Content-Type")).as("media type of %s", this).startsWith("text/plain");
    assertThat(text()).as("body of %s", this).isNotBlank().hasLineCount(1);
    return this;
  }

  private Document parse(boolean namespaces) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(namespaces);
      return factory.newDocumentBuilder().parse(new ByteArrayInputStream(body));
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError("Not XML: " + this, e);
    }
  }

  @Override
  public String toString() {
    String all = request + " -> " + status + " " + text();
    return all.length() > 2000 ? all.substring(0, 2000) + "..." : all;
  }
}
