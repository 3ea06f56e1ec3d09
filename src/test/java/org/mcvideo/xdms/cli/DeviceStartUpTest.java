package org.mcvideo.xdms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jwt.JWTClaimsSet;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.IdentityServer;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.ServerProcess;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** The seven steps of docs/devices.md, against the jar as that page's commands set it up. */
@Tag("jar")
class DeviceStartUpTest {
  private static final Path JAR = Path.of("target/xdms.jar").toAbsolutePath();
  private static final String ALICE = "sip:alice@example.com";
  private static final String INITIAL = "org.3gpp.mcptt.ue-init-config/users/";
  private static final String GROUPS = "org.openmobilealliance.groups/global/";
  private static final JWK KEY = IdentityServer.key("idms");
  private static final IdentityServer ISSUER = new IdentityServer(KEY);
  private static final int SIP_PORT = Ports.free();

  /** All that differs from the shipped settings: free ports, and where the issuer's keys are. */
  private static final Map<String, String> ENVIRONMENT =
      Map.of(
          "XDMS_HTTP_PORT", String.valueOf(Ports.free()),
          "XDMS_SIP_PORT", String.valueOf(SIP_PORT),
          "XDMS_AUTH_JWKS", ISSUER.url());

  @TempDir static Path directory;
  private static ServerProcess server;

  @BeforeAll
  static void followTheGuide() throws IOException {
    assertThat(JAR).as("the jar, which mvn package builds").exists();
    List<String> commands =
        Files.readAllLines(Path.of("docs/devices.md")).stream()
            .filter(line -> line.startsWith("xdms "))
            .toList();
    assertThat(commands).hasSize(3);
    run(commands.get(0));
    server = new ServerProcess(process(commands.get(1)), directory, ENVIRONMENT);
    server.origin();
    assertThat(run(commands.get(2))).doesNotContainIgnoringCase("warning");
  }

  @AfterAll
  static void stop() {
    ISSUER.close();
    if (server != null) {
      server.close();
    }
  }

  @Test
  void anMcVideoDeviceInTheStandardsSpelling() throws Exception {
    String ue = "urn:gsma:imei:35875810-123456-0";

    // Steps 1 and 2, with no token.
    Reply initial = configuration(server.anonymous().get(INITIAL + "sip:" + ue + "/" + ue), ue);
    String nobody = only(initial, "//Default-user-profile/@User-ID");
    String index = only(initial, "//Default-user-profile/@user-profile-index");
    String profiles = "org.3gpp.mcvideo.user-profile/users/";
    profile(
        server.anonymous().get(profiles + nobody + "/mcvideo-user-profile-" + index + ".xml"),
        nobody);

    // Step 3.
    String token =
        logIn(
            "mcvideo_id",
            "openid 3gpp:mc:video_config_management_service 3gpp:mc:video_group_management_service");
    Client alice = server.anonymous().bearer(token);

    try (SipPeer device = SipPeer.connect("TCP", SIP_PORT)) {
      // Step 4.
      String ueConfig = "org.3gpp.mcvideo.ue-config/users/" + ALICE + "/" + ue;
      String profile = profiles + ALICE + "/mcvideo-user-profile-1.xml";
      String service = "org.3gpp.mcvideo.service-config/global/mcvideo-service-config.xml";
      Map<String, String> told =
          subscribe(
              device, "mcvideo", token, 3600, List.of(ueConfig, profiles + ALICE + "/", service));
      assertThat(told).containsOnlyKeys(ueConfig, profile, service);

      // Steps 5 and 6.
      configuration(fetch(alice, told, ueConfig), ue);
      fetch(alice, told, service).hasBody(example("mcvideo-service-config.xml"));
      List<String> ids =
          profile(fetch(alice, told, profile), ALICE).select("//MCVideo-Group-ID/uri-entry");
      server.anonymous().get(profile).hasStatus(401);

      // Step 7.
      List<String> groups = ids.stream().map(id -> GROUPS + "byGroupID/" + id).toList();
      assertThat(subscribe(device, "mcvideo", token, 3600, groups))
          .hasSize(3)
          .containsOnlyKeys(groups);
      for (String id : ids) {
        Reply group = withoutMembers(alice, GROUPS + "byGroupID/" + id);
        assertThat(only(group, "//list-service/@uri")).isEqualTo(id);
        assertThat(group.select("//list")).isEmpty();
      }
    }
  }

  @Test
  void anMcPttDeviceInMcopsSpelling() throws Exception {
    String ue = "mcptt_UE_id";

    // Steps 1 and 2, with no token.
    Reply initial = configuration(server.anonymous().get(INITIAL + ue + "/" + ue), ue);
    String nobody = only(initial, "//Default-user-profile/@User-ID");
    String profiles = "org.3gpp.mcptt.user-profile/users/";
    profile(server.anonymous().get(profiles + nobody + "/mcptt-user-profile.xml"), nobody);

    // Step 3.
    String token =
        logIn(
            "mcptt_id",
            List.of(
                "openid",
                "3gpp:mcptt:config_management_server",
                "3gpp:mcptt:group_management_server"));
    Client alice = server.anonymous().bearer(token);

    try (SipPeer device = SipPeer.connect("UDP", SIP_PORT)) {
      // Step 4.
      String home = "org.3gpp.mcptt.ue-config/users/" + ue + "/";
      String profile = profiles + ALICE + "/mcptt-user-profile-1.xml";
      String service = "org.3gpp.mcptt.service-config/global/service-config.xml";
      Map<String, String> told =
          subscribe(
              device, "mcptt", token, 600_000, List.of(home, profiles + ALICE + "/", service));
      assertThat(told).containsOnlyKeys(home + ue, profile, service);

      // Steps 5 and 6.
      configuration(fetch(alice, told, home + ue), ue);
      server.anonymous().get(home + ue).hasStatus(401);
      fetch(alice, told, service).hasBody(example("service-config.xml"));
      List<String> ids =
          profile(fetch(alice, told, profile), ALICE)
              .select("//MCPTTGroupInfo/entry/uri-entry | //MCPTTGroupInitiation/entry/uri-entry");

      // Step 7.
      List<String> groups = ids.stream().map(id -> GROUPS + "byGroup/" + id).toList();
      told = subscribe(device, "mcptt", token, 600_000, groups);
      assertThat(told).hasSize(2).containsOnlyKeys(groups);
      for (String id : ids) {
        Reply group = fetch(alice, told, GROUPS + "byGroup/" + id);
        assertThat(only(group, "//list-service/@uri")).isEqualTo(id);
        assertThat(group.select("//list/entry/@uri"))
            .containsExactly(ALICE, "sip:incident-commander@example.com");
      }
    }
  }

  private static String logIn(String claim, Object scope) {
    return IdentityServer.sign(
        KEY,
        new JWTClaimsSet.Builder()
            .issuer("https://idms.example.com")
            .claim("exp", Instant.now().getEpochSecond() + 3600)
            .claim("client_id", "handset")
            .claim("scope", scope)
            .claim(claim, ALICE));
  }

  /** The tag of each document in the first NOTIFY, by its {@code sel}. */
  private static Map<String, String> subscribe(
      SipPeer device, String service, String token, int expires, List<String> resources)
      throws Exception {
    String list =
        resources.stream()
            .map(uri -> "<entry uri='" + uri + "'/>")
            .collect(
                joining(
                    "",
                    "<resource-lists xmlns='urn:ietf:params:xml:ns:resource-lists'><list>",
                    "</list></resource-lists>"));
    device
        .exchange(
            device
                .request("SUBSCRIBE", ALICE)
                .with("Event", "xcap-diff")
                .with("Accept", "application/xcap-diff+xml")
                .with("Expires", String.valueOf(expires))
                .carrying(
                    SipRequest.info(service, token, "handset"),
                    new SipRequest.Part("application/resource-lists+xml", list)))
        .hasStatus(200)
        .hasHeader("Expires", String.valueOf(expires));
    Element diff =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(device.notification().body())))
            .getDocumentElement();
    assertThat(diff.getAttribute("xcap-root")).isEqualTo(server.origin() + "/xcap-root/");
    Map<String, String> tags = new HashMap<>();
    NodeList documents = diff.getElementsByTagNameNS("*", "document");
    for (int i = 0; i < documents.getLength(); i++) {
      Element document = (Element) documents.item(i);
      tags.put(document.getAttribute("sel"), document.getAttribute("new-etag"));
    }
    return tags;
  }

  /** A GET of a {@code sel} exactly as it was written, which must give the tag that was told. */
  private static Reply fetch(Client client, Map<String, String> told, String sel) {
    return client.raw().get(sel).hasStatus(200).hasHeader("ETag", '"' + told.get(sel) + '"');
  }

  private static Reply withoutMembers(Client client, String group) {
    String request =
        "<document xmlns='urn:3gpp:ns:mcpttGMOP:1.0'><request><get-excluding-memberlist/></request></document>";
    return client
        .header("Content-Type", "application/vnd.3gpp.GMOP+xml")
        .send("POST", group, request.getBytes(UTF_8))
        .hasStatus(200);
  }

  private static Reply configuration(Reply reply, String ue) {
    assertThat(only(reply.hasStatus(200), "/*/@Instance-ID-URN")).isEqualTo(ue);
    return reply;
  }

  private static Reply profile(Reply reply, String xui) {
    assertThat(only(reply.hasStatus(200), "/*/@XUI-URI")).isEqualTo(xui);
    return reply;
  }

  private static String only(Reply reply, String xpath) {
    List<String> found = reply.select(xpath);
    assertThat(found).as("%s in %s", xpath, reply).hasSize(1);
    return found.get(0);
  }

  private static byte[] example(String name) throws IOException {
    return Files.readAllBytes(directory.resolve("lab/devices").resolve(name));
  }

  /** Asserts success, and returns what was printed. */
  private static String run(String command) throws IOException {
    ProcessBuilder builder = process(command).redirectErrorStream(true);
    builder.environment().putAll(ENVIRONMENT);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as("%s: %s", command, output).isZero();
    return output;
  }

  private static ProcessBuilder process(String command) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> words =
        new ArrayList<>(
            List.of(java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", JAR.toString()));
    words.addAll(List.of(command.substring("xdms ".length()).split(" ")));
    return new ProcessBuilder(words).directory(directory.toFile());
  }
}
