package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcvideo.xdms.sip.Handset.assertWarns;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.mcvideo.xdms.testing.SipRequest.Part;
import org.mcvideo.xdms.testing.TestServer;

/** TS 24.281 clause 7.3.2. */
class RegisterTest {
  private static final int PORT = Ports.free();
  @RegisterExtension static final TestServer SERVER = SipPeer.serve(new TestServer(), PORT);

  private final Handset handset = Handset.of(SERVER, PORT);

  @ParameterizedTest
  @ValueSource(strings = {"UDP", "TCP"})
  void bindsTheClientInABareMessage(String transport) {
    SipMessage response =
        handset.send(
            transport, "REGISTER", request -> request.carrying(handset.original(inner -> inner)));
    assertThat(response.hasStatus(200).hasHeader("Expires", "3600").body()).isEmpty();
    assertThat(handset.bound("clientId")).containsExactly("one");
    assertThat(handset.bound("publicIdentity")).containsExactly(handset.identity());
  }

  @ParameterizedTest
  @ValueSource(strings = {"mcptt", "mcdata"})
  void anotherServicesRegistrationBindsNothing(String service) {
    Part original =
        handset.original(inner -> inner.carrying(SipRequest.info(service, handset.token(), "one")));
    handset.register(request -> request.carrying(original)).hasStatus(200);
    assertThat(handset.bound("clientId")).isEmpty();
  }

  @Test
  void aPublishFindsTheRegistrationUnderEitherAssertedIdentity() {
    String tel = "tel:+15550177";
    String both = "<" + handset.identity() + ">, <" + tel + ">";
    handset.register(request -> request.with("To", "<" + tel + ">")).hasStatus(200);
    handset
        .publish(
            request ->
                request.with("P-Asserted-Identity", both).carrying(Handset.settings("manual", "")))
        .hasStatus(200);
    String etag =
        handset
            .publish(request -> request.with("P-Asserted-Identity", both))
            .hasStatus(200)
            .header("SIP-ETag");
    assertThat(handset.bound("publicIdentity")).containsExactly(tel);
    handset
        .publish(
            request ->
                request
                    .with("P-Asserted-Identity", both)
                    .with("SIP-If-Match", etag)
                    .with("Expires", "0"))
        .hasStatus(200);
    assertThat(handset.bound("clientId")).isEmpty();
  }

  @Test
  void aProfileCanBeRequired() {
    int port = Ports.free();
    try (TestServer strict =
        SipPeer.serve(new TestServer(), port).with("sip.require-profile", "true").start()) {
      Handset client = Handset.of(strict, port);
      assertWarns(client.register(), 403, Handset.FAILED);
      assertWarns(client.publish(), 403, Handset.FAILED);
      strict.asAdmin().put(client.user().document(), client.user().profile()).hasStatus(201);
      client.register().hasStatus(200);
      client.publish().hasStatus(200);
    }
  }

  @Test
  void findsTheClientAmongOtherPartsAtBothLevels() {
    Part other = new Part("application/3gpp-ims+xml", "<ims-3gpp version='1'/>");
    Part original =
        handset.original(
            inner -> inner.with("Expires", "4294967295").carrying(other, handset.info()));
    Part response =
        new Part(
            "message/sip",
            original
                .text()
                .replaceFirst("REGISTER .*", "SIP/2.0 200 OK")
                .replace(">one<", ">two<"));
    handset.register(request -> request.carrying(other, response, original)).hasStatus(200);
    assertThat(handset.bound("clientId")).containsExactly("one");
  }

  @Test
  void bindsTheRegistrationTokenOnlyWithResourceShare() {
    handset.registerFrom("device-1").hasStatus(200);
    handset.client("two").register(request -> Handset.from("device-2", request)).hasStatus(200);
    assertThat(handset.bound("registrationToken")).containsExactly("device-1", null);
  }

  @Test
  void lendsTheRegistrationTokenToALaterPublish() {
    handset
        .register(
            request ->
                Handset.from("device-1", request)
                    .carrying(
                        handset.original(
                            inner -> inner.with("Resource-Share", "supported").carrying())))
        .hasStatus(200);
    handset
        .register(request -> Handset.from("device-2", request).with("Expires", "0").carrying())
        .hasStatus(200);
    assertThat(handset.bound("clientId")).isEmpty();
    handset.publish().hasStatus(200);
    assertThat(handset.bound("registrationToken")).containsExactly("device-1");
  }

  @Test
  void tellsASecondDeviceButNotAReturningOne() {
    handset.register().hasStatus(200);
    assertThat(handset.register().hasStatus(200).body()).isEmpty();
    SipMessage second =
        handset
            .client("two")
            .register()
            .hasStatus(200)
            .hasHeader("Content-Type", "application/vnd.3gpp.mcvideo-info+xml");
    assertThat(second.body())
        .contains("\"urn:3gpp:ns:mcvideoInfo:1.0\"")
        .containsPattern(
            "(?s)mcvideo-Params>.*multiple-devices-ind type=\"Normal\">.*mcvideoBoolean>true<");
  }

  @Test
  void renewsWithAndWithoutABody() {
    handset.registerFrom("device-1").hasStatus(200);
    Instant first = handset.expiry();
    handset.register(request -> request.with("Expires", "6000").carrying()).hasStatus(200);
    assertThat(handset.expiry()).isAfterOrEqualTo(first.plusSeconds(5400));
    assertThat(handset.bound("registrationToken")).containsExactly("device-1");
    handset.register(request -> request.with("Expires", "60000")).hasStatus(200);
    assertThat(handset.expiry()).isAfterOrEqualTo(first.plusSeconds(59_400));
  }

  @Test
  void doesNotRenewADisabledUser() {
    handset.register().hasStatus(200);
    Instant first = handset.expiry();
    handset.store("profile", handset.user().profile().set("Status", "false"));
    handset.register(request -> request.with("Expires", "6000").carrying()).hasStatus(200);
    assertWarns(handset.register(), 403, Handset.FAILED);
    assertThat(handset.expiry()).isEqualTo(first);
  }

  @ParameterizedTest
  @CsvSource({
    "<sip:core>;expires=90, 90",
    "<sip:core;expires=90>, 600",
    "<sip:core>;EXPIRES=4294967295, 604800"
  })
  void prefersTheContactsOwnExpiry(String contact, String granted) {
    handset
        .register(request -> request.with("Contact", contact))
        .hasStatus(200)
        .hasHeader("Expires", granted);
  }

  @Test
  void deregistersOneClientThoughItsTokenHasExpired() {
    handset.register().hasStatus(200);
    handset.client("two").register().hasStatus(200);
    handset
        .withExpiredToken()
        .register(request -> request.with("Expires", "0"))
        .hasStatus(200)
        .hasHeader("Expires", "0");
    assertThat(handset.bound("clientId")).containsExactly("two");
  }

  @Test
  void deregistersOneDeviceOrTheWholeIdentity() {
    handset.registerFrom("device-1").hasStatus(200);
    handset.client("two").registerFrom("device-2").hasStatus(200);
    handset
        .register(request -> Handset.from("device-1", request).with("Expires", "0").carrying())
        .hasStatus(200);
    assertThat(handset.bound("clientId")).containsExactly("two");
    handset
        .register(request -> request.with("Contact", "*").with("Expires", "0").carrying())
        .hasStatus(200);
    assertThat(handset.bound("clientId")).isEmpty();
  }

  @Test
  void keepsAClientThatMovedWhenItsOldIdentityDeregisters() {
    handset.register().hasStatus(200);
    handset.under("sip:moved@example.com").register().hasStatus(200);
    handset.register(request -> request.with("Expires", "0")).hasStatus(200);
    assertThat(handset.bound("publicIdentity")).containsExactly("sip:moved@example.com");
  }

  @Test
  void refusesWhatProvesNoClient() {
    for (Handset bad :
        List.of(
            handset.holding("not-a-token"),
            handset.withExpiredToken(),
            handset.client(""),
            handset.client("c".repeat(501)),
            handset.client("a&#10;b"))) {
      assertWarns(bad.register(), 403, Handset.FAILED);
      assertWarns(bad.publish(), 403, Handset.FAILED);
    }
    assertWarns(handset.registerFrom("d".repeat(501)), 403, Handset.FAILED);
    assertThat(handset.bound("clientId")).isEmpty();
  }

  @Test
  void refusesAPartThatIsNoSipMessage() {
    handset
        .register(request -> request.carrying(new Part("message/sip", "hello")))
        .isRefused(400, "not a SIP message");
  }
}
