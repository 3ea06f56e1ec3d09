package org.mcvideo.xdms.http.xcap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Published;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Whole documents: methods, headers and media types (RFC 4825 section 8). */
class DocumentTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");

  @Test
  void createsReplacesAndDeletes() {
    admin.get(alice.document()).isRefused(404);
    String created = admin.put(alice.document(), alice.profile()).hasStatus(201).etag();
    admin.get(alice.document()).hasBody(alice.profile()).hasHeader("ETag", created);

    String replaced = admin.put(alice.document(), alice.rel14Profile()).hasBody("").etag();
    admin.get(alice.document()).hasBody(alice.rel14Profile()).hasHeader("ETag", replaced);

    assertThat(admin.delete(alice.document()).hasStatus(200).headers("ETag")).isEmpty();
    admin.get(alice.document()).isRefused(404);
    admin.delete(alice.document()).isRefused(404);
  }

  @Test
  void keepsEveryByte() {
    Profile odd =
        alice.profile().extension("<!-- c --><?pi x?><a  b = '&#x41;' ><![CDATA[<&]]>&lt;🚒</a\n>");
    admin.put(alice.document(), odd).hasStatus(201);
    admin.get(alice.document()).hasBody(odd);
  }

  @Test
  void servesAnotherProjectsProfileToItsOwner() throws IOException {
    byte[] sample = Files.readAllBytes(Published.file("samples/cims/mcvideo-user-profile.xml"));
    User owner = new User("tel:+82510002001");
    Client curl = SERVER.anonymous().digest("admin", TestServer.ADMIN_PASSWORD);
    curl.send("PUT", owner.document(), sample).hasStatus(201);
    SERVER.as(owner).get(owner.document()).hasBody(sample);
  }

  @ParameterizedTest
  @CsvSource({
    "'', application/vnd.3gpp.mcvideo-user-profile+xml",
    "/~~/mcvideo-user-profile/Name, application/xcap-el+xml",
    "/~~/mcvideo-user-profile/@XUI-URI, application/xcap-att+xml",
    "/~~/mcvideo-user-profile/namespace::*, application/xcap-ns+xml"
  })
  void getAndHeadCarryTheSameHeaders(String selector, String mediaType) {
    String etag = admin.put(alice.document(), alice.profile()).etag();
    Client client = admin.raw().header("Accept-Encoding", "gzip");
    Reply get = client.get(alice.document() + selector).hasStatus(200);
    Reply head = client.send("HEAD", alice.document() + selector).hasBody("");
    for (Reply reply : List.of(get, head)) {
      reply
          .hasMediaType(mediaType)
          .hasHeader("ETag", etag)
          .hasHeader("Cache-Control", "no-cache")
          .hasHeader("Content-Length", String.valueOf(get.bytes().length));
      assertThat(reply.headers("Content-Encoding")).isEmpty();
    }
  }

  @Test
  void writesAndErrorsCarryLengthAndNoCache() {
    Client raw = admin.raw();
    for (Reply reply :
        List.of(
            raw.get(alice.document()),
            raw.put(alice.document(), new Profile("<")),
            raw.put(alice.document(), alice.profile()),
            raw.delete(alice.document()),
            SERVER.anonymous().raw().get(alice.document()))) {
      reply
          .hasHeader("Cache-Control", "no-cache")
          .hasHeader("Content-Length", String.valueOf(reply.bytes().length));
    }
  }

  @Test
  void optionsListsTheMethods() {
    Reply reply = admin.send("OPTIONS", alice.document());
    assertThat(reply.status()).isIn(200, 204);
    assertThat(reply.header("Allow")).contains("GET", "HEAD", "PUT", "DELETE", "OPTIONS");
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "PATCH", "TRACE", "PROPFIND"})
  void refusesOtherMethods(String method) {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    Reply reply = admin.raw().send(method, alice.document()).isRefused(405);
    assertThat(reply.header("Allow")).contains("GET", "PUT").doesNotContain(method);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "APPLICATION/VND.3GPP.MCVideo-User-Profile+XML",
        Profile.MEDIA_TYPE + ";charset=UTF-8",
        Profile.MEDIA_TYPE + " ; charset=\"utf-8\"; x=y",
        Profile.MEDIA_TYPE + "; charset=no-such-charset"
      })
  void comparesMediaTypesWithoutCaseOrParameters(String mediaType) {
    admin.raw().put(alice.document(), mediaType, alice.profile().bytes()).hasStatus(201);
    admin.get(alice.document()).hasMediaType(Profile.MEDIA_TYPE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/xml", "application/x-www-form-urlencoded", Client.ELEMENT})
  void wrongMediaTypeGetsTheHeaderToSend(String mediaType) {
    Reply reply = admin.raw().put(alice.document(), mediaType, alice.profile().bytes());
    assertThat(reply.isRefused(415).text()).contains("Content-Type: " + Profile.MEDIA_TYPE);
    admin.get(alice.document()).hasStatus(404);
  }

  @Test
  void nodesHaveTheirOwnMediaTypes() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    Reply element = admin.put(alice.node("Name"), Profile.MEDIA_TYPE, "<Name>A</Name>");
    assertThat(element.isRefused(415).text()).contains("Content-Type: " + Client.ELEMENT);
    Reply attribute = admin.put(alice.node("Common/@index"), Client.ELEMENT, "\"2\"");
    assertThat(attribute.isRefused(415).text()).contains("Content-Type: " + Client.ATTRIBUTE);
  }

  @Test
  void missingMediaTypeIsTakenAsRight() {
    Client raw = admin.raw();
    raw.send("PUT", alice.document(), alice.profile().bytes()).hasStatus(201);
    raw.send("PUT", alice.node("Name"), "<Name>A</Name>".getBytes(UTF_8)).hasStatus(200);
    raw.send("PUT", alice.node("Common/@index"), "2".getBytes(UTF_8)).hasStatus(200);
  }

  @Test
  void acceptsChunkedBody() {
    String xml = alice.profile().xml();
    String chunked = "%x\r\n%s\r\n0\r\n\r\n".formatted(xml.length(), xml);
    Client streaming = admin.raw().header("Transfer-Encoding", "chunked");
    streaming.put(alice.document(), Profile.MEDIA_TYPE, chunked).hasStatus(201);
    admin.get(alice.document()).hasBody(xml);
  }

  @Test
  void brokenChunkIsTheClientsFault() {
    Client streaming = admin.raw().header("Transfer-Encoding", "chunked");
    streaming.put(alice.document(), Profile.MEDIA_TYPE, "2\r\n<a\r\nzz\r\n").isRefused(400);
  }
}
