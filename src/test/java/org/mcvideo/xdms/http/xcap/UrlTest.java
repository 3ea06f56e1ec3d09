package org.mcvideo.xdms.http.xcap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** How a request target selects a document (RFC 4825 section 6.2). */
class UrlTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  private static String profileAt(String rawXui) {
    return Profile.AUID + "/users/" + rawXui + "/mcvideo-user-profile";
  }

  @ParameterizedTest
  @CsvSource({
    "tel:+15550100, tel%3A%2B15550100",
    "tel:+15550101, TEL:+15550101",
    "sip:a/b@example.com, sip%3aa%2fb%40example.com",
    "sip:host@example.com, SIP:host@Example.COM",
    "sips:secure@example.com, SIPS:secure@EXAMPLE.com",
    "urn:uuid:f81d4fae, URN:uuid:f81d4fae",
    "sip:+1555@example.com;user=phone, sip:+1555@EXAMPLE.com%3Buser%3Dphone",
    "sip:a%20b@example.com, sip:a%2520b@example.com",
    "sip:who?@example.com, sip:who%3f@example.com",
    "sip:r&d@example.com, sip:r%26d@example.com",
    "sip:jürgen@example.com, sip:j%C3%BCrgen@example.com"
  })
  void spellingsOfOneXui(String xui, String spelling) {
    User user = new User(xui);
    admin.put(user.document(), user.profile()).hasStatus(201);
    SERVER.as(user).raw().get(profileAt(spelling)).hasBody(user.profile());
    admin.raw().put(profileAt(spelling), user.profile()).hasStatus(200);
  }

  @ParameterizedTest
  @CsvSource({
    "tel:555;phone-context=a.example, tel:555;phone-context=b.example",
    "sip:+1666@example.com;user=phone, sip:+1666@example.com",
    "sip:+1777@example.com, sip:+1777@example.com;user=phone",
    "sip:case@example.com, sip:Case@example.com",
    "sip:plain@example.com, sips:plain@example.com",
    "sip:once@example.com, sip:%256Fnce@example.com",
    "sip:c+d@example.com, sip:c%20d@example.com",
    "sip:c/d@example.com, sip:c/d@example.com"
  })
  void differentXuis(String xui, String other) {
    User user = new User(xui);
    admin.put(user.document(), user.profile()).hasStatus(201);
    admin.raw().get(profileAt(other)).isRefused(404);
    assertThat(SERVER.as(user).raw().get(profileAt(other)).status()).isIn(403, 404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mcvideo-user-profile-1.xml", "Night shift", "Смена", "a+b;c=d", "a%2Fb", "a'--"})
  void profileMayHaveAnyName(String name) {
    admin.put(alice.document(name), alice.profile()).hasStatus(201);
    admin.get(alice.document(name)).hasBody(alice.profile());
    admin.get(alice.document()).hasStatus(404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {".", "..", "./p", "x/../p", "%2e%2E/p", "%2E", "../sip:bob@example.com/p"})
  void refusesDotSegments(String tail) {
    admin.raw().get(alice.document(tail)).isRefused(400);
    admin.raw().put(alice.document(tail), alice.profile()).isRefused(400);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%", "%4", "%zz", "%00", "%FF", "%C3%28", "%u0041"})
  void refusesBrokenEscapes(String name) {
    admin.raw().get(alice.document("p" + name)).isRefused(400);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "no.such.auid/users/sip:alice@example.com/index",
        Profile.AUID,
        Profile.AUID + "/users",
        Profile.AUID + "/others/sip:alice@example.com/index",
        Profile.AUID + "/global/index",
        "/elsewhere"
      })
  void nothingIsThere(String path) {
    admin.raw().get(path).isRefused(404);
  }

  @Test
  void absoluteFormIsThePlainForm() {
    String url = SERVER.origin() + SERVER.root();
    admin.raw().put(url + alice.document(), alice.profile()).hasStatus(201);
    admin.raw().get(url + alice.document()).hasBody(alice.profile());
    admin.raw().get(url + alice.node("Common[@index=\"1\"]/@index")).hasBody("\"1\"");
  }

  @Test
  void doubledSlashAfterTheRootIsThePlainForm() {
    admin.raw().put(SERVER.root() + "/" + alice.document(), alice.profile()).hasStatus(201);
    admin.raw().get(SERVER.root() + "/" + alice.document()).hasBody(alice.profile());
    admin.get(alice.document()).hasBody(alice.profile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/services/xcap", "/xcap/"})
  void servesAtAnyRoot(String root) {
    try (TestServer server = new TestServer().with("xcap.root", root).start()) {
      Client client = server.asAdmin().raw();
      client.put(alice.document(), alice.profile()).hasStatus(201);
      client.get(server.root() + "/" + alice.document()).hasBody(alice.profile());
      client.get("/xcap-root/" + alice.document()).isRefused(404);
      server.anonymous().get("/health/ready").hasStatus(200);
    }
  }
}
