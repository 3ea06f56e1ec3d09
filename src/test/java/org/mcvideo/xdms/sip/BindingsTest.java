package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcvideo.xdms.sip.Handset.assertWarns;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Who may make, end and see bindings, and how long the store keeps them. */
class BindingsTest {
  private static final String API = "/api/v1/bindings/";
  private final int port = Ports.free();

  @ParameterizedTest
  @EnumSource(Database.class)
  void keepsBindingsAcrossARestart(Database database) {
    try (TestServer server = SipPeer.serve(database.newServer(), port).start()) {
      Handset handset = Handset.of(server, port);
      handset.store("day", handset.user().profile());
      handset.registerFrom("device-1").hasStatus(200);
      SipMessage granted =
          handset.publish(handset.info(), Handset.settings("manual", "1")).hasStatus(200);
      String before = server.asAdmin().get(API + handset.user().xui()).text();

      server.restart().asAdmin().get(API + handset.user().xui()).hasBody(before);
      assertThat(before)
          .contains("device-1", "manual", "day")
          .doesNotContain(granted.header("SIP-ETag"));
      handset.republish(granted, 600).hasStatus(200);
    }
  }

  @Test
  void believesNothingFromAnUntrustedPeer() {
    try (TestServer server = SipPeer.serve(new TestServer(), port).start()) {
      Handset handset = Handset.of(server, port);
      SipMessage granted = handset.publish().hasStatus(200);
      server.without("sip.trusted-peers").restart();

      assertWarns(handset.client("two").register(), 403, Handset.FAILED);
      assertWarns(handset.client("two").publish(), 403, Handset.FAILED);
      assertWarns(
          handset.register(request -> request.with("Expires", "0").carrying()),
          403,
          Handset.FAILED);
      assertWarns(handset.republish(granted, 0), 403, Handset.FAILED);
      assertThat(handset.bound("clientId")).containsExactly("one");
    }
  }

  @Test
  void showsBindingsToThoseWhoMayReadTheProfiles() {
    try (TestServer server = SipPeer.serve(new TestServer(), port).start()) {
      Handset handset = Handset.of(server, port);
      handset.client("\"é\" &lt;").publish().hasStatus(200);
      String path = API + handset.user().xui();

      Reply own = server.as(handset.user()).get(path).hasStatus(200);
      assertThat(own.json().getString("bindings[0].clientId")).isEqualTo("\"é\" <");
      server.as(User.unique("bob")).get(path).hasStatus(403);
      server.anonymous().get(path).hasStatus(401);
      server.asAdmin().delete(path).hasStatus(405);
      for (String bad : List.of(API, path + "/more", path + "/~~/x")) {
        assertThat(server.asAdmin().get(bad).status()).as(bad).isIn(400, 404);
      }
    }
  }
}
