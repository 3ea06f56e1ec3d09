package org.mcvideo.xdms.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpClient.Version;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcvideo.xdms.config.HttpSettings;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Certificate;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** HTTPS, HTTP/2 and client certificates. */
class TlsTest {
  private static final Certificate OWN = Certificate.selfSigned("xdms.example", "RSA");
  private static final Certificate AUTHORITY = Certificate.selfSigned("ca.example", "EC");
  private static final Certificate MCVIDEO =
      AUTHORITY.issue("CN=common.example", "-ext", "san=dns:mcv.example,uri:sip:mcv@example.com");
  private static final Certificate COMMON_NAME_ONLY = AUTHORITY.issue("CN=old.example,O=Fire");

  @TempDir Path directory;
  private final TestServer server = new TestServer();
  private final User alice = User.unique("alice");

  @BeforeEach
  void configure() throws Exception {
    OWN.writePem(directory.resolve("first"));
    Path live = Files.createSymbolicLink(directory.resolve("live"), Path.of("first"));
    server
        .with("tls.certificate", live.resolve("cert.pem").toString())
        .with("tls.key", live.resolve("key.pem").toString())
        .with("tls.client-ca", trust(AUTHORITY).toString());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @EnumSource(
      value = Version.class,
      names = {"HTTP_1_1", "HTTP_2"})
  void xcapUrlsMeanTheSameInEachVersion(Version version) throws Exception {
    server.start();
    HttpClient client =
        HttpClient.newBuilder().version(version).sslContext(Certificate.client(null, OWN)).build();
    for (String xui : List.of("sip:a/b@x.example", "sip:a%20b@x.example", "tel:+1;user=phone")) {
      User user = new User(xui);
      assertThat(put(client, user).statusCode()).isEqualTo(201);
      HttpResponse<String> reply = send(client, asAdmin(user.document()));
      assertThat(reply.version()).isEqualTo(version);
      assertThat(reply.body()).isEqualTo(user.profile().xml());
    }
    for (String value : List.of("http://x//y", "a%5Cb", "a/%2E/b", "a/..;/b")) {
      User user = User.unique("bob");
      put(client, user);
      String name = user.node("Common/UserAlias/alias-entry%5B@index=%22" + value + "%22%5D");
      HttpResponse<String> reply = send(client, asAdmin(name));
      assertThat(reply.statusCode()).as(reply.body()).isEqualTo(404);
      assertThat(reply.headers().firstValue("Content-Length")).isPresent();
    }
    assertThat(send(client, asAdmin(alice.document("x".repeat(9000)))).statusCode()).isEqualTo(414);
  }

  @Test
  void bodiesOfUnknownLengthAreTakenUpToTheLimitOverHttp2() throws Exception {
    server.with("limits.body", "16KiB").start();
    HttpClient client = client(null);
    byte[] profile = alice.profile().bytes();
    for (byte[] body : List.of(profile, new byte[(16 << 10) + 1])) {
      HttpResponse<String> reply =
          send(
              client,
              asAdmin(alice.document())
                  .PUT(
                      HttpRequest.BodyPublishers.ofInputStream(
                          () -> new ByteArrayInputStream(body))));
      assertThat(reply.version()).isEqualTo(Version.HTTP_2);
      assertThat(reply.statusCode()).isEqualTo(body == profile ? 201 : 413);
    }
  }

  @Test
  void aStalledHandshakeIsCutOff() throws Exception {
    server.with("limits.request-timeout", "1s").with("limits.idle-timeout", "10m").start();
    try (Socket socket = new Socket("127.0.0.1", server.port())) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write(new byte[] {0x16, 3, 1});
      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8)).doesNotContain("HTTP");
    }
  }

  @Test
  void aProbeNeedNotUseTheCertificatesName() throws Exception {
    server.start();
    Path file =
        Files.writeString(
            directory.resolve("probe.yaml"),
            "{http.port: %d, tls.certificate: unread, tls.key: unread}".formatted(server.port()));
    assertThat(Command.run("health", "--config", file).succeeds()).contains("ready");
    server.stop();
    Command.run("health", "--config", file).failsSaying("Cannot reach https://127.0.0.1:");
  }

  @Test
  void aSwappedLinkChangesTheKeyAndOldConnectionsLiveOn() throws Exception {
    server.start();
    HttpClient before = client(null);
    assertThat(presented(before)).isEqualTo(OWN.leaf());
    AUTHORITY.writePem(directory.resolve("second"));
    Files.move(
        Files.createSymbolicLink(directory.resolve("next"), Path.of("second")),
        directory.resolve("live"),
        StandardCopyOption.ATOMIC_MOVE);
    Await.until(() -> presented(client(null)).equals(AUTHORITY.leaf()));
    assertThat(presented(before)).isEqualTo(OWN.leaf());
  }

  @Test
  void aVerifiedCertificateReadsEverythingAndWritesNothing() throws Exception {
    server.start();
    put(client(null), alice);
    HttpClient mcvideo = client(MCVIDEO);
    assertThat(send(mcvideo, request(alice.document())).body()).isEqualTo(alice.profile().xml());
    assertThat(send(mcvideo, request(alice.document()).DELETE()).statusCode()).isEqualTo(403);
    assertThat(status(null)).isEqualTo(401);
  }

  @Test
  void anAuthorizationHeaderOutranksTheCertificate() throws Exception {
    server.start();
    HttpClient mcvideo = client(MCVIDEO);
    assertThat(put(mcvideo, alice).statusCode()).isEqualTo(201);
    assertThat(send(mcvideo, bearing(server.token("sip:bob@x", false))).statusCode())
        .isEqualTo(403);
    assertThat(send(mcvideo, bearing("nonsense")).statusCode()).isEqualTo(401);
  }

  @Test
  void aTrustedProxysCertificateIsNotLentToItsClients() throws Exception {
    server.with("auth.trusted-proxies", "127.0.0.1").start();
    assertThat(status(MCVIDEO)).isEqualTo(401);
    HttpRequest.Builder asBob =
        request(alice.document()).header("X-3GPP-Asserted-Identity", "sip:bob@example.com");
    assertThat(send(client(MCVIDEO), asBob).statusCode()).isEqualTo(403);
  }

  /** 404 is what a server is told of the absent document. */
  @ParameterizedTest
  @CsvSource({
    "MCV.example, 404, 401",
    "'other.example, sip:mcv@EXAMPLE.com', 404, 401",
    "sip:MCV@example.com, 401, 401",
    "'common.example, old.example', 401, 404"
  })
  void onlyListedNamesAreServers(String listed, int withAlternatives, int withCommonName)
      throws Exception {
    server.with("auth.server-certificates", listed).start();
    assertThat(status(MCVIDEO)).isEqualTo(withAlternatives);
    assertThat(status(COMMON_NAME_ONLY)).isEqualTo(withCommonName);
  }

  @Test
  void anExpiredOrForgedCertificateEndsTheHandshake() {
    server.start();
    Certificate expired = AUTHORITY.issue("CN=late", "-startdate", "-9d", "-validity", "1");
    Certificate forged = Certificate.selfSigned("ca.example", "EC").issue("CN=mcv.example");
    assertThatThrownBy(() -> status(expired)).isInstanceOf(IOException.class);
    assertThatThrownBy(() -> status(forged)).isInstanceOf(IOException.class);
  }

  @Test
  void aRemovedAuthorityIsNoLongerBelieved() throws Exception {
    server.start();
    assertThat(status(MCVIDEO)).isEqualTo(404);
    trust(OWN);
    Await.until(() -> status(MCVIDEO) == 401);
  }

  @Test
  void certificatesCountForNothingWithoutAnAuthority() throws Exception {
    server.without("tls.client-ca").start();
    assertThat(status(MCVIDEO)).isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, false",
    "127.8.9.1, false",
    "[::1], false",
    "localhost, false",
    "0.0.0.0, true",
    "::, true",
    "192.0.2.1, true"
  })
  void plainHttpBeyondLoopbackEarnsAWarning(String host, boolean warns) {
    assertThat(http(Map.of("http.host", host)).isExposed()).isEqualTo(warns);
    assertThat(http(Map.of("http.host", host, "tls.key", "k", "tls.certificate", "c")).isExposed())
        .isFalse();
  }

  private static HttpSettings http(Map<String, String> keys) {
    return Settings.load(null, Map.of(), keys).http();
  }

  private Path trust(Certificate authority) throws Exception {
    return Files.writeString(directory.resolve("ca.pem"), authority.chainPem());
  }

  private static HttpClient client(Certificate own) throws Exception {
    return HttpClient.newBuilder().sslContext(Certificate.client(own, OWN, AUTHORITY)).build();
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(
        URI.create("https://localhost:" + server.port() + server.root() + path));
  }

  private HttpRequest.Builder bearing(String token) {
    return request(alice.document()).header("Authorization", "Bearer " + token);
  }

  private HttpRequest.Builder asAdmin(String path) {
    return request(path).header("Authorization", "Bearer " + server.token("admin", true));
  }

  private HttpResponse<String> put(HttpClient client, User user) throws Exception {
    return send(
        client,
        asAdmin(user.document()).PUT(HttpRequest.BodyPublishers.ofString(user.profile().xml())));
  }

  private int status(Certificate own) throws Exception {
    return send(client(own), request(alice.document())).statusCode();
  }

  private Object presented(HttpClient client) throws Exception {
    return send(client, request("")).sslSession().orElseThrow().getPeerCertificates()[0];
  }

  private static HttpResponse<String> send(HttpClient client, HttpRequest.Builder request)
      throws Exception {
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
