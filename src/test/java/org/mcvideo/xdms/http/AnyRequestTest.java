package org.mcvideo.xdms.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** No URL, header or body makes the server fail, and a refusal changes nothing. */
class AnyRequestTest {
  private static final TestServer SERVER = new TestServer();
  private static final User ALICE = User.unique("alice");
  private static final Profile STORED = ALICE.profile().extension("<a b='1'><a/>é</a>");

  private static final String[] URL_PIECES =
      ("/ / / // ~~ /~~/ . .. * @ : [ ] [1] [0] [99999999999] \" ' = ( ) ^ ? ; + & &amp; &%23x0; %"
              + " %2F %25 %00 %0A %0D%0A %20 %3C %5C %C3%A9 %FF %EF%BF%BE %F0%9F%9A%92 é -- a b x:"
              + " xml: xmlns xmlns: @b [@b=\"1\"] [@b=' Name Common anyExt/ namespace::* users global"
              + " sip: tel: ?xmlns( ?xmlns(x=urn:x) ?xmlns(x=) xmlns(xml=u) xcap-caps index")
          .split(" ");
  private static final String[] XML_PIECES =
      ("<|>|</|/>|<a>|</a>|<a/>|<a b='1'/>|<x:a/>|<Name>|</Name>|<Status>1</Status>|<Common/>| |\n|\r"
              + "|\"|'|=|&|&amp;|&#0;|&#x1F692;|&#99999999999;|&#xD800;|<!--|-->|--|<![CDATA[|]]>|<?|?>"
              + "|<?xml version='1.1'?>|<?xml version='1.0' encoding='|<!DOCTYPE a>| xmlns=''"
              + "| xmlns:x='urn:x'|\uFEFF|\uFFFE|\0|\u0085|é|🚒|-1|256|99999999999999999999")
          .split("\\|");

  private static Client admin;

  @BeforeContainer
  static void start() {
    admin = SERVER.start().asAdmin().raw();
  }

  @AfterContainer
  static void stop() {
    SERVER.close();
  }

  @Property(seed = "4825", tries = 600)
  void anyUrl(@ForAll("methods") String method, @ForAll("urls") String url) {
    byte[] body = (url.contains("~~") ? "<a b='1'/>" : STORED.xml()).getBytes(UTF_8);
    assertAnswered(admin, method, url, method.equals("PUT") ? body : new byte[0]);
  }

  @Property(seed = "4825", tries = 400)
  void anyBody(@ForAll("targets") String url, @ForAll("markup") String body) {
    assertAnswered(admin, "PUT", url, body.getBytes(UTF_8));
  }

  @Property(seed = "4825", tries = 100)
  void anyBytes(@ForAll("targets") String url, @ForAll byte[] body) {
    assertAnswered(admin, "PUT", url, body);
  }

  @Property(seed = "4825", tries = 400)
  void anyDamageToAProfile(@ForAll("damaged") String profile) {
    assertAnswered(admin, "PUT", ALICE.document(), profile.getBytes(UTF_8));
  }

  @Property(seed = "4825", tries = 150)
  void anyHeader(@ForAll("headers") String name, @ForAll("headerValues") String value) {
    assertAnswered(admin.header(name, value), "PUT", ALICE.document(), STORED.bytes());
  }

  private static void assertAnswered(Client client, String method, String url, byte[] body) {
    Reply before = admin.get(ALICE.document());
    String etag =
        before.text().equals(STORED.xml())
            ? before.etag()
            : admin.put(ALICE.document(), STORED).etag();

    Reply reply = client.send(method, url, body);

    assertThat(reply.status()).as("%s", reply).isLessThan(500);
    if (reply.status() == 409) {
      assertThat(reply.phrase()).as("%s", reply).isNotBlank();
    } else if (reply.status() >= 400) {
      reply.isRefused(reply.status());
    }
    if (reply.status() >= 400) {
      admin.get(ALICE.document()).hasHeader("ETag", etag);
    } else if (url.contains("/~~/")) {
      assertThat(admin.get(ALICE.document()).xml().getLocalName())
          .isEqualTo("mcvideo-user-profile");
    }
  }

  @Provide
  Arbitrary<String> methods() {
    return Arbitraries.of("GET", "PUT", "DELETE");
  }

  @Provide
  Arbitrary<String> urls() {
    Arbitrary<String> start =
        Arbitraries.of(
            SERVER.root(),
            Profile.AUID + "/users/",
            ALICE.home(),
            ALICE.document() + "/~~/",
            ALICE.node(""),
            ALICE.node("anyExt/a"),
            ALICE.node("anyExt/a/@"),
            ALICE.node("anyExt/x:a?xmlns(x="));
    return Combinators.combine(start, joined(URL_PIECES, 5)).as(String::concat);
  }

  @Provide
  Arbitrary<String> targets() {
    return Arbitraries.of(
        ALICE.document(),
        ALICE.document() + "/~~/*",
        ALICE.node("anyExt/a"),
        ALICE.node("anyExt/a/a/*"),
        ALICE.node("anyExt/a/@b"),
        ALICE.node("@XUI-URI"),
        ALICE.node("@user-profile-index"));
  }

  @Provide
  Arbitrary<String> markup() {
    return joined(XML_PIECES, 5).flatMap(text -> Arbitraries.of(text, "<a>" + text + "</a>"));
  }

  @Provide
  Arbitrary<String> damaged() {
    String xml = STORED.xml();
    // Values start after these characters, and damage to a value gets past the parser.
    List<Integer> places =
        IntStream.range(1, xml.length())
            .filter(i -> "\">".indexOf(xml.charAt(i - 1)) >= 0)
            .boxed()
            .toList();
    return Combinators.combine(
            Arbitraries.of(places), Arbitraries.of(0, 0, 1, 7), joined(XML_PIECES, 2))
        .as((at, cut, text) -> new StringBuilder(xml).replace(at, at + cut, text).toString());
  }

  @Provide
  Arbitrary<String> headers() {
    return Arbitraries.of("If-Match", "If-None-Match", "Content-Type", "Accept", "Cookie");
  }

  @Provide
  Arbitrary<String> headerValues() {
    return joined("\"|W/|*|,| |;|=|\\|a|é|/|charset=|text/xml".split("\\|"), 6);
  }

  private static Arbitrary<String> joined(String[] pieces, int most) {
    return Arbitraries.of(pieces).list().ofMaxSize(most).map(list -> String.join("", list));
  }
}
