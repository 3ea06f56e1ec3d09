package org.mcvideo.xdms.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;
import org.w3c.dom.Element;

/** Reading elements, attributes and namespace bindings (RFC 4825 sections 6.3, 6.4 and 10). */
class NodeSelectorTest {
  private static final String EXTENSION =
      """
      <a id="1">one</a><!-- <a id="0"/> --><b id="1"/><a id='2' k="x">two</a>
      <u v="http://h//p/../q">slashes</u><u v="a]b[1]">brackets</u><u v="a/~~/b">tildes</u>
      <u v='say "hi"'>quotes</u><u v="R&amp;D">entity</u><u v="c:\\d">backslash</u>
      <u v="a+b c">plus</u><u v="100%">percent</u><u v="a;b=c">semicolon</u><u v="a>b">angle</u>
      <имя>name</имя>
      <n:bar xmlns:n="urn:one" xmlns="urn:one"><baz/><m:baz xmlns:m="urn:two" m:id="3"/></n:bar>
      <p:odd xmlns:p="urn:a(b"/><bare xmlns=""/>
      """;

  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  @BeforeEach
  void store() {
    admin.put(alice.document(), alice.profile().extension(EXTENSION)).hasStatus(201);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          b | <b id="1"/>
          a[1] | <a id="1">one</a>
          a[02] | <a id='2' k="x">two</a>
          *[2] | <b id="1"/>
          a[@id="2"] | <a id='2' k="x">two</a>
          a[@id='1'] | <a id="1">one</a>
          *[@k="x"] | <a id='2' k="x">two</a>
          a[2][@id="2"] | <a id='2' k="x">two</a>
          a[1]/@id | "1"
          a[2]/@id | "2"
          u[5]/@v | "R&amp;D"
          u[@v="http://h//p/../q"] | <u v="http://h//p/../q">slashes</u>
          u[@v="a]b[1]"] | <u v="a]b[1]">brackets</u>
          u[@v="a/~~/b"] | <u v="a/~~/b">tildes</u>
          u[@v='say%20"hi"'] | <u v='say "hi"'>quotes</u>
          u[@v="say%20&quot;hi&%2334;"] | <u v='say "hi"'>quotes</u>
          u[@v="R&amp;D"] | <u v="R&amp;D">entity</u>
          u[@v="c:%5Cd"] | <u v="c:\\d">backslash</u>
          u[@v="a+b%20c"] | <u v="a+b c">plus</u>
          u[@v="100%25"] | <u v="100%">percent</u>
          u[@v="a;b=c"] | <u v="a;b=c">semicolon</u>
          u[@v="a%3Eb"] | <u v="a>b">angle</u>
          %D0%B8%D0%BC%D1%8F | <имя>name</имя>
          a%5B@id=%221%22%5D | <a id="1">one</a>
          x:bar/y:baz?xmlns(x=urn:one)xmlns(y=urn:one) | <baz/>
          x:bar/y:baz?xmlns(x=urn:one)xmlns(y=urn:two) | <m:baz xmlns:m="urn:two" m:id="3"/>
          x:bar/y:baz/@y:id?xmlns(x=urn:one)%20xmlns(y%20=%20urn:two) | "3"
          x:bar/x:baz?xmlns%28x%3Durn%3Aone%29 | <baz/>
          x:bar/x:baz?other(a(b))xmlns(x=urn:one) | <baz/>
          x:bar/x:baz?xmlns(x=urn:two)xmlns(x=urn:one) | <baz/>
          x:odd?xmlns(x=urn:a%5E(b) | <p:odd xmlns:p="urn:a(b"/>
          """)
  void selects(String steps, String expected) {
    admin.raw().get(alice.node("anyExt/" + steps)).hasBody(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*",
        "anyExt/a",
        "anyExt/a/@id",
        "anyExt/*[@id=\"1\"]",
        "anyExt/a[0]",
        "anyExt/a[3]",
        "anyExt/a[99999999999999999999]",
        "anyExt/a[1][@id=\"2\"]",
        "anyExt/a[@id=\"0\"]",
        "anyExt/b/@k",
        "anyExt/bare",
        "anyExt/*[@xmlns=\"urn:one\"]",
        "@xmlns",
        "ruleset",
        "name"
      })
  void noMatchOrSeveralIsNotFound(String steps) {
    admin.raw().get(alice.node(steps)).isRefused(404);
    admin.raw().delete(alice.node(steps)).isRefused(404);
  }

  /** The grammar reads any other step as an extension selector, and section 8 gives those 404. */
  @ParameterizedTest
  @ValueSource(strings = {"Name/text()", "Common[last()]", "Common[@index=1]", "Common[1"})
  void unknownExtensionSelectorIsNotFound(String steps) {
    admin.raw().get(alice.node(steps)).isRefused(404);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x:ruleset", "cp:ruleset", "@x:id", "*[@x:id='1']", "x:a?xmlns(y=urn:y)"})
  void unboundPrefixIsBadRequest(String steps) {
    admin.get(alice.node(steps)).isRefused(400);
    admin.delete(alice.node(steps)).isRefused(400);
  }

  @Test
  void addsNoNamespaceDeclarationToAnElement() {
    Reply ruleset = admin.get(alice.node("x:ruleset?xmlns(x=" + Profile.COMMON_POLICY + ")"));
    assertThat(ruleset.hasStatus(200).text()).startsWith("<cp:ruleset>").doesNotContain("xmlns");
  }

  @Test
  void xmlPrefixIsAlwaysBound() {
    admin.get(alice.node("Name[@xml:lang='en']/@xml:lang")).hasBody("\"en\"");
  }

  @Test
  void separatorMayBeEscaped() {
    admin.raw().get(alice.document() + "/%7E%7e/*/Status").hasBody("<Status>true</Status>");
  }

  @Test
  void auidIsNotTheRootElement() {
    String path = alice.document() + "/~~/" + Profile.AUID + "/Name";
    admin.putElement(path, "<Name>A</Name>").failsWith("no-parent");
    admin.get(path).isRefused(404);
  }

  @Test
  void namespaceBindingsAreThoseInScope() {
    String steps = "anyExt/x:bar/y:baz/namespace::*?xmlns(x=urn:one)xmlns(y=urn:two)";
    Element bindings = admin.get(alice.node(steps)).hasMediaType("application/xcap-ns+xml").xml();
    assertThat(bindings.getTagName()).isEqualTo("m:baz");
    assertThat(bindings.hasChildNodes()).isFalse();
    assertThat(bindings.getAttributes().getLength()).isEqualTo(4);
    assertThat(Stream.of("xmlns", "xmlns:n", "xmlns:m", "xmlns:cp").map(bindings::getAttribute))
        .containsExactly("urn:one", "urn:one", "urn:two", Profile.COMMON_POLICY);
  }

  @Test
  void namespaceBindingsAreReadOnly() {
    String path = alice.node("namespace::*");
    for (Reply reply : List.of(admin.putElement(path, "<a/>"), admin.delete(path))) {
      assertThat(reply.isRefused(405).header("Allow")).contains("GET").doesNotContain("PUT");
    }
  }
}
