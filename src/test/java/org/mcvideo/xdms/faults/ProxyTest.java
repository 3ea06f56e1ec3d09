package org.mcvideo.xdms.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Certificate;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.Nginx;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** The manual's nginx example: a path prefix, decoded URLs and compression. */
@Tag("faults")
class ProxyTest {
  private static final TestServer SERVER =
      new TestServer().with("auth.trusted-proxies", "127.0.0.1");
  private static Nginx nginx;

  private final User alice = User.unique("alice");
  private final Client admin = nginx.anonymous().digest("admin", TestServer.ADMIN_PASSWORD);

  @BeforeAll
  static void start(@TempDir Path directory) throws Exception {
    nginx = new Nginx(directory, SERVER);
  }

  @AfterAll
  static void stop() {
    nginx.close();
  }

  @Test
  void digestAcceptsWhatNginxRespells() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    String escaped = alice.document().replace(":", "%3a").replace("@", "%40");
    String name = SERVER.asAdmin().get(alice.node("Name")).text();
    for (String root :
        List.of("mcvideo-user-profile%5B1%5D", "*[@XUI-URI=\"" + alice.xui() + "\"]")) {
      assertThat(admin.raw().get(escaped + "/~~/" + root + "/Name").hasStatus(200).text())
          .contains(name);
    }
    SERVER.anonymous().digest("admin", TestServer.ADMIN_PASSWORD).get(escaped).hasStatus(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sip:a/b@example.com", "sip:a%20b?c@example.com", "tel:+1555;ext=1"})
  void anXuiArrivesWhole(String xui) {
    User user = new User(xui);
    admin.put(user.document(), user.profile()).hasStatus(201);
    SERVER.asAdmin().get(user.document()).hasBody(user.profile());
  }

  @Test
  void urlsInRepliesAreThePublicOnes() {
    String root = nginx.url + "/xcap-root/";
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    assertThat(admin.get(alice.home()).text()).contains(root + alice.document());
    Reply orphan = admin.putElement(alice.node("a/b"), "<b/>").failsWith("no-parent");
    assertThat(orphan.select("//ancestor")).singleElement().asString().startsWith(root);
    assertThat(admin.get("/xdms/api/v1/about").json().getString("xcapRootUrl")).isEqualTo(root);
    String moved = admin.raw().get("/xdms/console").hasStatus(301).header("Location");
    assertThat(URI.create(nginx.url + "/console").resolve(moved))
        .hasToString(nginx.url + "/console/");
  }

  @Test
  void onlyThePublicOriginMayWrite() {
    admin.header("Origin", nginx.origin).put(alice.document(), alice.profile()).hasStatus(201);
    admin.header("Origin", "http://other.test").delete(alice.document()).isRefused(403);
  }

  @Test
  void aWeakTagIsNamedAsTheCause() {
    String tag = admin.put(alice.document(), alice.profile()).etag();
    admin
        .raw()
        .header("Accept-Encoding", "gzip")
        .get(alice.document())
        .hasHeader("ETag", "W/" + tag);
    assertThat(admin.ifMatch("W/" + tag).delete(alice.document()).isRefused(412).text())
        .contains("weak tag");
    assertThat(admin.ifMatch("W/\"old\"").delete(alice.document()).isRefused(412).text())
        .contains("another ETag");
  }

  @Test
  void aClientCannotAssertItsOwnIdentity() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    String header = "X-3GPP-Asserted-Identity";
    SERVER.anonymous().header(header, alice.xui()).get(alice.document()).hasStatus(200);
    nginx.anonymous().header(header, alice.xui()).get(alice.document()).isRefused(401);
    nginx.anonymous().header(header, alice.xui()).get(alice.document("a%2Fb")).isRefused(401);
  }

  @Test
  void aLargeBodyGetsItsChallengeAndPasses() {
    String padded = alice.profile().xml() + "<!--" + "x".repeat(3 << 20) + "-->";
    for (int i = 0; i < 10; i++) {
      nginx.anonymous().put(alice.document(), Profile.MEDIA_TYPE, padded).isRefused(401);
    }
    admin.put(alice.document(), Profile.MEDIA_TYPE, padded).hasStatus(201);
    admin.delete(alice.document()).hasStatus(200);
  }

  @Test
  void eventsArriveAtOnceOverTls() throws Exception {
    URI changes = URI.create("https://localhost:" + nginx.tlsPort + "/xdms/api/v1/changes");
    HttpsURLConnection stream = (HttpsURLConnection) changes.toURL().openConnection();
    stream.setSSLSocketFactory(Certificate.client(null, nginx.certificate).getSocketFactory());
    stream.setRequestProperty("Authorization", "Bearer " + SERVER.token("admin", true));
    stream.setReadTimeout(20_000);
    try {
      BufferedReader events =
          new BufferedReader(new InputStreamReader(stream.getInputStream(), UTF_8));
      admin.put(alice.document(), alice.profile()).hasStatus(201);
      assertThat(events.lines().anyMatch(line -> line.contains(alice.xui()))).isTrue();
    } finally {
      stream.disconnect();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "/xcap-root/"})
  void bulkCommandsFindTheServerBelowThePrefix(String rest, @TempDir Path directory)
      throws IOException {
    Files.writeString(directory.resolve("admin-password"), TestServer.ADMIN_PASSWORD);
    Path export = directory.resolve("export");
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    Command.run("export", export, "--url", nginx.url + rest, "--data", directory).succeeds();
    admin.delete(alice.document()).hasStatus(200);
    Command.run("import", export, "--url", nginx.url + rest, "--data", directory).succeeds();
    SERVER.asAdmin().get(alice.document()).hasBody(alice.profile());
  }
}
