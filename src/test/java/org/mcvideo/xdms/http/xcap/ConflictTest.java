package org.mcvideo.xdms.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Published;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Each error element of RFC 4825 section 11, and that a refused write changes nothing. */
class ConflictTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  @BeforeEach
  void store() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
  }

  private Reply provoke(String error) {
    return switch (error) {
      case "not-well-formed" -> admin.put(alice.document(), new Profile("<a>--></b>"));
      case "not-utf-8" -> admin.put(alice.node("Name"), Client.ELEMENT, new byte[] {'<', -1, '>'});
      case "not-xml-frag" -> admin.putElement(alice.node("Name"), "<Name>");
      case "not-xml-att-value" -> admin.putAttribute(alice.node("Common/@index"), "\"<\"");
      case "no-parent" -> admin.putElement(alice.node("Common[@index=\"1\"]/a/b"), "<b/>");
      case "cannot-insert" -> admin.putElement(alice.node("Name"), "<ProfileName/>");
      case "cannot-delete" -> admin.delete(alice.node("Common/UserAlias/*[1]"));
      case "schema-validation-error" ->
          admin.putElement(alice.node("Status"), "<Status>\"--&lt;&amp;-</Status>");
      case "constraint-failure" -> admin.put(alice.document(), alice.profile().userInfoId("-->-"));
      case "uniqueness-failure" -> admin.put(alice.document("second"), alice.profile());
      default -> throw new IllegalArgumentException(error);
    };
  }

  static List<String> errors() {
    return List.of(
        "not-well-formed",
        "not-utf-8",
        "not-xml-frag",
        "not-xml-att-value",
        "no-parent",
        "cannot-insert",
        "cannot-delete",
        "schema-validation-error",
        "constraint-failure",
        "uniqueness-failure");
  }

  @ParameterizedTest
  @MethodSource("errors")
  void refusedWriteIsExplainedAndChangesNothing(String error) {
    String etag = admin.get(alice.document()).etag();
    assertThat(provoke(error).failsWith(error).phrase()).isNotBlank();
    admin.get(alice.document()).hasBody(alice.profile()).hasHeader("ETag", etag);
    admin.get(alice.document("second")).hasStatus(404);
  }

  @ParameterizedTest
  @MethodSource("errors")
  void bodyIsValidAgainstThePublishedSchema(String error) {
    Published.assertValid("ietf/xcap-error.xsd", provoke(error).failsWith(error));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " \n", "text", "<mcvideo-user-profile>", "<a/><b/>", "<x:a/>", "<a>&b;</a>"})
  void notWellFormed(String body) {
    admin.put(alice.document(), new Profile(body)).failsWith("not-well-formed");
  }

  @Test
  void wellFormednessOutranksTheSchema() {
    Profile both = alice.profile().set("Status", "maybe").replace("</mcvideo-user-profile>", "");
    admin.put(alice.document(), both).failsWith("not-well-formed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " [<!ENTITY e \"x\">]", " SYSTEM \"profile.dtd\""})
  void doctypeIsRefusedByName(String rest) {
    Profile profile =
        alice.profile().replace("?>", "?><!DOCTYPE mcvideo-user-profile" + rest + ">");
    assertThat(admin.put(alice.document(), profile).failsWith("not-well-formed").phrase())
        .contains("DOCTYPE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Alice",
        "<Name>",
        "<Name/><Name/>",
        "<Name/>tail",
        "<Name></name>",
        "<x:Name/>",
        "<Name>&nbsp;</Name>",
        "<Name a='1' a='2'/>",
        "<Name/><!--",
        "<Name/></mcvideo-user-profile><mcvideo-user-profile>",
        "<!DOCTYPE Name><Name/>"
      })
  void notOneElement(String body) {
    admin.putElement(alice.node("Name"), body).failsWith("not-xml-frag");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a<b", "\"a&b\"", "\"&nbsp;\"", "\"1\" x=\"2\"", "\"&#0;\"", "a\u0001"})
  void notAnAttributeValue(String body) {
    admin.putAttribute(alice.node("Common/@index"), body).failsWith("not-xml-att-value");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Missing/a", "Missing/@a", "*/a", "Common/UserAlias/alias-entry/@a"})
  void parentIsMissingOrAmbiguous(String steps) {
    byte[] body = (steps.contains("@") ? "\"1\"" : "<a/>").getBytes(UTF_8);
    admin.send("PUT", alice.node(steps), body).failsWith("no-parent");
  }

  /** RFC 4825 section 8.2.1. */
  @Test
  void subdirectoryDoesNotExist() {
    admin.put(alice.document("folder/p"), alice.profile().index(2)).failsWith("no-parent");
  }
}
