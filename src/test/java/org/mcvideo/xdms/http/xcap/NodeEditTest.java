package org.mcvideo.xdms.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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

/** Replacing and deleting nodes changes their bytes and no others (RFC 4825 8.2.4 and 8.4). */
class NodeEditTest {
  private static final String NAME = "<Name xml:lang=\"en\">Alice</Name>";

  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");
  private final Profile stored = alice.profile().extension("<e a='1' b=\"2\"/>");

  @BeforeEach
  void store() {
    admin.put(alice.document(), stored).hasStatus(201);
  }

  @ParameterizedTest
  @ValueSource(strings = {"alias-entry[1]", "alias-entry[@index=\"1\"]", "*[1]"})
  void replacedElementKeepsItsPlace(String step) {
    String alias = "<alias-entry index=\"1\">Rescue 1</alias-entry>";
    admin.putElement(alice.node("Common/UserAlias/" + step), alias).hasBody("");
    admin.get(alice.document()).hasBody(stored.replace("Engine 7", "Rescue 1"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<Name>Алиса 🚒</Name>",
        "<Name xmlns=\"" + Profile.NAMESPACE + "\">A</Name>",
        "<up:Name xmlns:up='" + Profile.NAMESPACE + "'>A</up:Name >",
        "<Name><![CDATA[</Name>]]><!-- </Name> -->&#65;</Name>",
        "<Name/>"
      })
  void elementIsStoredAsSent(String element) {
    admin.putElement(alice.node("Name"), element).hasStatus(200);
    admin.get(alice.node("Name")).hasBody(element);
    admin.get(alice.document()).hasBody(stored.replace(NAME, element));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<Name>A</Name>\n", "\r\n <Name>A</Name>\r\n", "\uFEFF<Name>A</Name>"})
  void whatAnEditorPutsAroundAnElementIsDropped(String body) {
    admin.putElement(alice.node("Name"), body).hasStatus(200);
    admin.get(alice.document()).hasBody(stored.replace(NAME, "<Name>A</Name>"));
  }

  @Test
  void elementMayUsePrefixesOfTheDocument() {
    String path = alice.node("x:ruleset/x:rule[@id='b']?xmlns(x=" + Profile.COMMON_POLICY + ")");
    admin.putElement(path, "<cp:rule id=\"b\"/>").hasStatus(201);
    admin.get(path).hasBody("<cp:rule id=\"b\"/>");
  }

  @Test
  void replacesTheRootElement() {
    Profile other = alice.rel14Profile();
    String root = other.xml().substring(other.xml().indexOf("<mcvideo-user-profile")).strip();
    admin.putElement(alice.document() + "/~~/mcvideo-user-profile", root).hasStatus(200);
    admin.get(alice.document()).hasBody(other);
  }

  @Test
  void rootElementCannotBeDeleted() {
    admin.delete(alice.document() + "/~~/mcvideo-user-profile").hasStatus(409);
    admin.get(alice.document()).hasBody(stored);
  }

  @Test
  void deleteKeepsTheWhiteSpaceAround() {
    String etag = admin.delete(alice.node("Name")).hasStatus(200).etag();
    admin.get(alice.document()).hasBody(stored.replace(NAME, "")).hasHeader("ETag", etag);
    admin.delete(alice.node("Name")).isRefused(404);
  }

  @Test
  void deleteByPositionWorksOnlyOnTheLast() {
    admin.delete(alice.node("Common/UserAlias/alias-entry[1]")).failsWith("cannot-delete");
    admin.delete(alice.node("Common/UserAlias/alias-entry[2]")).hasStatus(200);
    assertThat(admin.get(alice.document()).select("//alias-entry")).containsExactly("Engine 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "quoted"     | quoted
          'single'     | single
          bare         | bare
          ""           | ``
          "it's"       | it's
          it's         | it's
          'say "hi"'   | say "hi"
          "R&amp;D"    | R&D
          &#x41;>      | A>
          Алиса        | Алиса
          """)
  void attributeMayBeQuotedOrBare(String body, String value) {
    for (String name : List.of("a", "b", "new")) {
      String path = "anyExt/e/@" + name;
      admin.putAttribute(alice.node(path), body).hasStatus(name.equals("new") ? 201 : 200);
      assertThat(admin.get(alice.document()).select("/*/" + path)).containsExactly(value);

      String quoted = admin.get(alice.node(path)).text();
      assertThat(quoted).matches("\"[^\"]*\"|'[^']*'");
      admin.putAttribute(alice.node(path), quoted).hasStatus(200);
      assertThat(admin.get(alice.document()).select("/*/" + path)).containsExactly(value);
    }
  }

  @Test
  void bareValueCannotAddAnAttribute() {
    Reply reply = admin.putAttribute(alice.node("anyExt/e/@b"), "x\" c=\"y");
    assertThat(reply.status()).isIn(200, 409);
    assertThat(admin.get(alice.document()).select("//e/@*")).hasSize(2);
  }

  @Test
  void attributeEditsTouchNothingElse() {
    admin.putAttribute(alice.node("anyExt/e/@b"), "\"3\"").hasStatus(200);
    admin.putAttribute(alice.node("anyExt/e/@c"), "\"4\"").hasStatus(201);
    admin.get(alice.document()).hasBody(stored.replace("b=\"2\"", "b=\"3\" c=\"4\""));
    admin.delete(alice.node("anyExt/e/@c")).hasStatus(200);
    admin.delete(alice.node("anyExt/e/@a")).hasStatus(200);
    admin.get(alice.document()).hasBody(stored.replace("<e a='1' b=\"2\"", "<e b=\"3\""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@xml:lang",
        "@x:id?xmlns(x=" + Profile.COMMON_POLICY + ")",
        "@x:id?xmlns(x=" + Profile.NAMESPACE + ")",
        "@x:id?xmlns(x=urn:new)",
        "@cp:id?xmlns(cp=urn:new)"
      })
  void createsAttributeInAnyNamespace(String step) {
    admin.putAttribute(alice.node("anyExt/e/" + step), "\"en\"").hasStatus(201);
    admin.get(alice.node("anyExt/e/" + step)).hasBody("\"en\"");
  }

  /** RFC 4825 section 7.7. */
  @Test
  void attributeCannotUndoItsOwnSelector() {
    admin.putAttribute(alice.node("Common[@index='1']/@index"), "2").failsWith("cannot-insert");
    admin.get(alice.document()).hasBody(stored);
  }

  @Test
  void namespaceDeclarationIsNotAnAttribute() {
    admin.putAttribute(alice.node("anyExt/e/@xmlns"), "urn:x").failsWith("cannot-insert");
    admin.get(alice.document()).hasBody(stored);
  }

  @Test
  void nodeOfMissingDocument() {
    String path = User.unique("nobody").node("Name");
    admin.putElement(path, NAME).failsWith("no-parent");
    admin.delete(path).isRefused(404);
    admin.get(path).isRefused(404);
  }
}
