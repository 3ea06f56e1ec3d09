package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcvideo.xdms.sip.Handset.assertWarns;
import static org.mcvideo.xdms.sip.Handset.settings;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest.Part;
import org.mcvideo.xdms.testing.TestServer;

/** TS 24.281 clause 7.3.3, and RFC 3903 section 6. */
class PublishTest {
  private static final int PORT = Ports.free();
  @RegisterExtension static final TestServer SERVER = SipPeer.serve(new TestServer(), PORT);

  private final Handset handset = Handset.of(SERVER, PORT);

  @ParameterizedTest
  @ValueSource(strings = {"UDP", "TCP"})
  void acceptsTheLongestExpiryAndShortensIt(String transport) {
    handset
        .publishOver(transport, request -> request.with("Expires", "4294967295"))
        .hasStatus(200)
        .hasHeader("Expires", "604800");
    assertThat(handset.bound("answerMode")).containsExactly("automatic");
  }

  @Test
  void bindsTheSipIdentityAmongThoseAsserted() {
    handset
        .publish(
            request ->
                request.with(
                    "P-Asserted-Identity", "<tel:+15551234>, \"A\" <" + handset.identity() + ">"))
        .hasStatus(200);
    assertThat(handset.bound("publicIdentity")).containsExactly(handset.identity());
  }

  @Test
  void refreshesChangesAndRemovesByTheLatestTag() {
    SipMessage first = handset.publish().hasStatus(200);
    Instant expiry = handset.expiry();
    SipMessage refreshed =
        handset.republish(first, 6000).hasStatus(200).hasHeader("Expires", "6000");
    assertThat(handset.expiry()).isAfterOrEqualTo(expiry.plusSeconds(5400));
    assertThat(handset.bound("answerMode")).containsExactly("automatic");
    handset.republish(first, 600).hasStatus(412);

    SipMessage changed = handset.republish(refreshed, 600, settings("manual", "")).hasStatus(200);
    handset.republish(refreshed, 0).hasStatus(412);
    assertThat(handset.bound("answerMode")).containsExactly("manual");

    handset.republish(changed, 0).hasStatus(200).hasHeader("Expires", "0");
    assertThat(handset.bound("clientId")).isEmpty();
    handset.republish(changed, 600).hasStatus(412);
  }

  @Test
  void honoursATagOnlyForItsOwnIdentityAndClient() {
    SipMessage granted = handset.publish().hasStatus(200);
    handset.under("sip:other@example.com").republish(granted, 0).hasStatus(412);
    handset
        .republish(granted, 600, handset.client("two").info(), settings("manual", ""))
        .hasStatus(412);
    assertThat(handset.bound("answerMode")).containsExactly("automatic");
  }

  @Test
  void letsOneOfManyUseATag() {
    SipMessage granted = handset.publish().hasStatus(200);
    assertThat(Race.of(4, runner -> handset.republish(granted, 600).status()))
        .containsExactlyInAnyOrder(200, 412, 412, 412);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "\n <user-profile-index>2</user-profile-index>\n"})
  void recordsTheSelectedProfileAndItsAffiliations(String index) {
    handset.store("day", handset.user().profile().preSelected());
    handset.store(
        "night",
        handset
            .user()
            .profile()
            .index(2)
            .replace(
                "<MaxSimultaneousVideoStreams>",
                "<ImplicitAffiliations><entry index='1'><uri-entry>sip:crew@example.com</uri-entry></entry></ImplicitAffiliations><MaxSimultaneousVideoStreams>"));
    handset.publish().hasStatus(200);
    assertThat(handset.bound("activeProfile")).containsExactly("day");

    SipMessage selected = handset.publish(handset.info(), settings("manual", index)).hasStatus(200);
    handset.republish(selected, 600).hasStatus(200);
    handset.register().hasStatus(200);
    assertThat(handset.bound("activeProfile")).containsExactly("night");
    assertThat(handset.bound("implicitAffiliations"))
        .containsExactly(List.of("sip:crew@example.com"));
  }

  @Test
  void refusesAMissingOrDisabledProfile() {
    handset.store("day", handset.user().profile());
    assertWarns(handset.publish(handset.info(), settings("manual", "9")), 403, Handset.FAILED);
    SipMessage granted = handset.publish().hasStatus(200);
    handset.store("day", handset.user().profile().set("Status", "false"));
    assertWarns(handset.republish(granted, 600), 403, Handset.FAILED);
  }

  @Test
  void takesSettingsWithNoTokenOnlyFromABoundClient() {
    assertWarns(handset.publish(settings("manual", "")), 403, Handset.FAILED);
    handset.register().hasStatus(200);
    handset.publish(settings("manual", "")).hasStatus(200);
    assertThat(handset.bound("answerMode")).containsExactly("manual");
  }

  @Test
  void tellsASecondDevice() {
    assertThat(handset.publish().hasStatus(200).body()).isEmpty();
    assertThat(handset.client("two").publish().hasStatus(200).body())
        .contains("multiple-devices-ind");
  }

  @Test
  void namesWhatIsWrongWithARequest() {
    handset
        .publish(request -> request.with("Event", "presence"))
        .hasStatus(489)
        .hasHeader("Allow-Events", "poc-settings");
    handset.publish(request -> request.carrying()).isRefused(400, "A first PUBLISH needs");
    handset.publish(handset.info(), settings("sometimes", "")).isRefused(400, "answer-mode");
    handset.publish(handset.info(), settings("manual", "256")).isRefused(400, "0 to 255");
    handset
        .publish(handset.info(), new Part("application/poc-settings+xml", "<a"))
        .isRefused(400, "not well-formed");
    handset
        .publish(handset.info(), new Part("application/poc-settings+xml", "<a/>"))
        .isRefused(400, "<poc-settings>");
    assertWarns(
        handset.publish(request -> request.without("P-Asserted-Identity")), 403, Handset.FAILED);
    assertThat(handset.bound("clientId")).isEmpty();
  }

  @Test
  void doesNotTakeAnotherMediaTypeForARefresh() {
    SipMessage granted = handset.publish().hasStatus(200);
    assertThat(
            handset
                .republish(granted, 600, new Part("text/plain", "manual"))
                .hasStatus(415)
                .header("Accept"))
        .contains("application/poc-settings+xml");
  }

  @Test
  void forgetsSettingsThatExpireBeforeTheRegistration() {
    handset.register().hasStatus(200);
    SipMessage granted = handset.publish(request -> request.with("Expires", "1")).hasStatus(200);
    Await.until(() -> handset.bound("answerMode").get(0) == null);
    handset.republish(granted, 600).hasStatus(412);
  }
}
