package org.mcvideo.xdms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.security.Security;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Certificate;
import org.mcvideo.xdms.testing.IdentityServer;
import org.mcvideo.xdms.testing.ServerProcess;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;
import org.sqlite.util.OSInfo;

/** What {@code serve} does first under TLS: it chooses its cryptography, and warms up. */
class CryptographyTest {

  private static final String QUICK = "-XX:TieredStopAtLevel=1";
  private static final String CAPS = "/xcap-root/xcap-caps/global/index";
  private static final Certificate OWN = Certificate.selfSigned("xdms.example", "EC");
  private static final JWK EC = IdentityServer.key("ec");

  @TempDir static Path directory;
  private static JWK rsa;
  private static Map<String, String> files;
  private static ServerProcess usual;
  private static ServerProcess hindered;

  @BeforeAll
  static void start() throws Exception {
    rsa = new RSAKeyGenerator(2048).keyID("rsa").generate();
    files = OWN.writePem(directory);
    Path keys = Files.writeString(directory.resolve("jwks.json"), IdentityServer.json(EC, rsa));
    Map<String, String> settings =
        Map.of(
            "XDMS_TLS_CERTIFICATE", files.get("tls.certificate"),
            "XDMS_TLS_KEY", files.get("tls.key"),
            "XDMS_TLS_CLIENT_CA", files.get("tls.certificate"),
            "XDMS_AUTH_JWKS", keys.toString(),
            "XDMS_AUTH_LAB_KEY", "true",
            "XDMS_LOG_ACCESS", "true");
    usual =
        new ServerProcess(
            directory.resolve("usual"),
            settings,
            QUICK,
            "-Dorg.conscrypt.native.workdir=" + directory.resolve("absent"));
    // It is on a platform that has no native library, and its warm-up cannot shake hands.
    hindered =
        new ServerProcess(
            directory.resolve("hindered"),
            settings,
            QUICK,
            "-Dorg.sqlite.osinfo.architecture=" + OSInfo.getArchName(),
            "-Dos.arch=riscv64",
            "-Djdk.tls.client.SignatureSchemes=rsa_pss_rsae_sha256");
    usual.origin();
    hindered.origin();
  }

  @AfterAll
  static void stop() {
    usual.close();
    hindered.close();
  }

  @Test
  void itIsNativeEvenWithNoUsableTemporaryDirectory() {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"));
    assertThat(usual.log()).containsOnlyOnce("Cryptography is").contains("is native");
  }

  @Test
  void neitherAMissingLibraryNorAFailedWarmUpStopsTheStart() {
    assertThat(hindered.log())
        .containsOnlyOnce("Cryptography is")
        .contains("is the JDK's", "without a full warm-up");
  }

  @Test
  void eitherChecksEachKindOfTokenAndClientCertificates() throws Exception {
    SSLContext device = Certificate.client(null, OWN);
    for (ServerProcess server : List.of(usual, hindered)) {
      for (JWSAlgorithm kind :
          List.of(JWSAlgorithm.RS256, JWSAlgorithm.PS256, JWSAlgorithm.ES256)) {
        String good = token(kind);
        String other = token(kind);
        String forged =
            good.substring(0, good.lastIndexOf('.')) + other.substring(other.lastIndexOf('.'));
        assertThat(get(server, device, CAPS, good)).startsWith("HTTP/1.1 200");
        assertThat(get(server, device, CAPS, forged)).startsWith("HTTP/1.1 401");
      }
      assertThat(get(server, device, CAPS, "")).startsWith("HTTP/1.1 401");
      assertThat(get(server, Certificate.client(OWN, OWN), CAPS, "")).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void eitherResumesASessionWithItsClientCertificate() throws Exception {
    for (ServerProcess server : List.of(usual, hindered)) {
      SSLContext device = Certificate.client(OWN, OWN);
      Set<Long> begun = new HashSet<>();
      for (int call = 0; call < 3; call++) {
        try (SSLSocket socket =
            (SSLSocket)
                device
                    .getSocketFactory()
                    .createSocket("127.0.0.1", URI.create(server.origin()).getPort())) {
          socket.getOutputStream().write(("GET " + CAPS + " HTTP/1.0\r\n\r\n").getBytes(UTF_8));
          begun.add(socket.getSession().getCreationTime());
          assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
              .startsWith("HTTP/1.1 200");
        }
      }
      assertThat(begun).hasSize(1);
    }
  }

  @Test
  void theWarmUpLeavesNoTrace() throws Exception {
    assertThat(usual.log()).doesNotContain("warm-up", "WARN").containsOnlyOnce("TLS presents");
    assertThat(directory.resolve("usual/data/.warm-up")).doesNotExist();
    assertThat(get(usual, Certificate.client(null, OWN), "/metrics", usual.token("admin", true)))
        .startsWith("HTTP/1.1 200")
        .doesNotContain("status=\"404\"");
  }

  @Test
  void anEmbeddedServerLeavesTheProvidersAlone() {
    Provider[] before = Security.getProviders();
    try (TestServer server = new TestServer()) {
      files.forEach(server::with);
      server.start();
      assertThat(Security.getProviders()).containsExactly(before);
    }
  }

  @Test
  void theSettingBringsBackWhatOnlyTheJdkHas() throws Exception {
    try (TestServer server = new TestServer().with("tls.native", "false")) {
      files.forEach(server::with);
      server.start();
      try (SSLSocket socket =
          (SSLSocket)
              Certificate.client(null, OWN)
                  .getSocketFactory()
                  .createSocket("127.0.0.1", URI.create(server.origin()).getPort())) {
        socket.setEnabledCipherSuites(new String[] {"TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA384"});
        socket.startHandshake();
        assertThat(socket.getSession().getProtocol()).isEqualTo("TLSv1.2");
      }
    }
  }

  private static String token(JWSAlgorithm algorithm) {
    return IdentityServer.sign(
        algorithm.equals(JWSAlgorithm.ES256) ? EC : rsa,
        new JWSHeader.Builder(algorithm),
        IdentityServer.claims(User.unique("alice")));
  }

  private static String get(ServerProcess server, SSLContext client, String path, String token)
      throws IOException {
    int port = URI.create(server.origin()).getPort();
    String proof = token.isEmpty() ? "" : "Authorization: Bearer " + token + "\r\n";
    try (Socket socket = client.getSocketFactory().createSocket("127.0.0.1", port)) {
      socket
          .getOutputStream()
          .write(("GET " + path + " HTTP/1.0\r\n" + proof + "\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
