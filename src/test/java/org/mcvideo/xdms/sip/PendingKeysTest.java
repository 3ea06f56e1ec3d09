package org.mcvideo.xdms.sip;

import static org.mcvideo.xdms.sip.Subscriber.step;
import static org.mcvideo.xdms.testing.IdentityServer.claims;
import static org.mcvideo.xdms.testing.IdentityServer.sign;

import com.nimbusds.jose.jwk.JWK;
import org.junit.jupiter.api.Test;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.IdentityServer;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** A token that cannot be judged yet, because the identity server's keys cannot be read. */
class PendingKeysTest {
  private final JWK key = IdentityServer.key("key");
  private final User alice = User.unique("alice");
  private final String token = sign(key, claims(alice));
  private final SipRequest.Part info = SipRequest.info("mcvideo", token, "c");
  private final String document = alice.document();
  private final int port = Ports.free();

  @Test
  void requestsGet503AndASubscriptionGoesOn() throws Exception {
    try (IdentityServer issuer = new IdentityServer(key);
        TestServer server =
            SipPeer.serve(new TestServer(), port)
                .with("sip.notify-interval", "1ms")
                .with("auth.lab-key", "true")
                .with("auth.jwks", issuer.url())
                .with("auth.jwks-refresh", "50ms")
                .start();
        SipPeer peer = SipPeer.connect("TCP", port)) {
      Subscriber subscriber = new Subscriber(peer, subscribe(peer)).hears();
      Client bearer = server.anonymous().bearer(token);
      issuer.publish();
      Await.until(() -> bearer.get(document).status() == 401);
      issuer.answer(503, "down");
      Await.until(() -> bearer.get(document).status() == 503);

      String etag = server.asAdmin().put(document, alice.profile()).etag();
      peer.exchange(subscribe(peer)).hasStatus(503).hasHeader("Retry-After", "1");
      SipRequest.Part original =
          new SipRequest.Part(
              "message/sip", peer.request("REGISTER", alice.xui()).carrying(info).text());
      peer.exchange(peer.request("REGISTER", alice.xui()).with("Expires", "600").carrying(original))
          .hasStatus(503)
          .hasHeader("Retry-After", "1");

      issuer.publish(key);
      subscriber.hears(step(document, "", etag));
    }
  }

  private SipRequest subscribe(SipPeer peer) {
    return Subscriber.request(peer, alice).carrying(info, Subscriber.list(document));
  }
}
