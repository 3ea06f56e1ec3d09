package org.mcvideo.xdms.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** A profile as editors save it behaves as the clean one does. */
class EditorStylesTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  /** One way to write the same XML. It applies to a document and to a fragment alike. */
  enum Style {
    BYTE_ORDER_MARK(xml -> xml.replace("<?xml", "\uFEFF<?xml")),
    CRLF(xml -> xml.replace("\n", "\r\n")),
    PREFIXES(
        xml -> xml.replaceAll("<(/?)([\\w-]+[\\s/>])", "<$1up:$2").replace("xmlns=", "xmlns:up=")),
    SINGLE_QUOTES(xml -> xml.replace('"', '\'')),
    LOWER_CASE_ENCODING(xml -> xml.replace("UTF-8", "utf-8")),
    NO_DECLARATION(xml -> xml.replaceFirst("<\\?xml.*\\?>\\s*", "")),
    SPACED_ATTRIBUTES(xml -> xml.replace(" index=", "\n\tindex = ")),
    COMMENTED(xml -> xml.replace("?>", "?><!-- Größe 🚒 <Status> --><?editor a='>'?>")),
    ALL(xml -> xml);

    private final UnaryOperator<String> rewrite;

    Style(UnaryOperator<String> rewrite) {
      this.rewrite = rewrite;
    }

    String of(String xml) {
      if (this != ALL) {
        return rewrite.apply(xml);
      }
      return BYTE_ORDER_MARK.of(CRLF.of(SINGLE_QUOTES.of(PREFIXES.of(xml))));
    }

    Profile of(Profile profile) {
      return new Profile(of(profile.xml()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void isStoredAndJudgedAlike(Style style) {
    for (Profile clean : List.of(alice.profile(), alice.rel14Profile())) {
      assertThat(admin.put(alice.document(), style.of(clean)).warnings()).isEmpty();
      SERVER.as(alice).get(alice.document()).hasBody(style.of(clean));
      admin
          .put(alice.document(), style.of(clean.presentationPriority("256")))
          .failsWith("constraint-failure", "Priority value out of range");
      admin.put(alice.document("second"), style.of(clean)).failsWith("uniqueness-failure");
    }
  }

  @ParameterizedTest
  @EnumSource
  void isEditedAlike(Style style) {
    String alias = "<alias-entry index=\"3\">Boat</alias-entry>";
    admin.put(alice.document(), style.of(alice.profile())).hasStatus(201);

    admin.get(alice.node("Status")).hasBody(style.of("<Status>true</Status>"));
    admin.get(alice.node("Common[@index='1']/@index")).hasBody("\"1\"");
    assertThat(admin.get(alice.node("namespace::*")).xml().getNamespaceURI())
        .isEqualTo(Profile.NAMESPACE);
    admin.putElement(alice.node("Status"), style.of("<Status>false</Status>")).hasStatus(200);
    admin.putElement(alice.node("Common/UserAlias/alias-entry[3]"), style.of(alias)).hasStatus(201);
    admin
        .putElement(alice.node("Common/PrivateCall/PrivateCallList/anyExt"), style.of("<anyExt/>"))
        .hasStatus(201);
    admin.putAttribute(alice.node("@user-profile-index"), style.of("\"9\"")).hasStatus(200);
    admin.delete(alice.node("Name")).hasStatus(200);

    Profile edited =
        alice
            .profile()
            .set("Status", "false")
            .replace("Ladder 2</alias-entry>", "Ladder 2</alias-entry>" + alias)
            .replace("<PrivateCallList/>", "<PrivateCallList><anyExt/></PrivateCallList>")
            .index(9)
            .without("Name");
    admin.get(alice.document()).hasBody(style.of(edited));
  }
}
