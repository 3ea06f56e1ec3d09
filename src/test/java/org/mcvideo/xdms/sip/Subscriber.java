package org.mcvideo.xdms.sip;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.mcvideo.xdms.testing.User;

/** One xcap-diff dialog of a peer. Each body that it receives is validated. */
final class Subscriber {
  private SipPeer peer;
  private boolean moved;
  private final SipRequest request;
  private SipMessage response;
  private long sequence;

  Subscriber(SipPeer peer, SipRequest request) {
    this.peer = peer;
    this.request = request;
    response = peer.exchange(request).hasStatus(200);
  }

  static SipRequest.Part list(String... uris) {
    return new SipRequest.Part(
        "application/resource-lists+xml",
        Stream.of(uris)
            .map(uri -> "<entry uri='" + uri + "'/>")
            .collect(
                joining(
                    "",
                    "<resource-lists xmlns='urn:ietf:params:xml:ns:resource-lists'><list>",
                    "</list></resource-lists>")));
  }

  /** A SUBSCRIBE under an asserted identity. */
  static SipRequest request(SipPeer peer, User caller, String... uris) {
    return peer.request("SUBSCRIBE", caller.xui())
        .with("Event", "xcap-diff")
        .with("P-Asserted-Identity", "<" + caller.xui() + ">")
        .carrying(list(uris));
  }

  static String step(String sel, String previous, String current) {
    return sel + " " + (previous + ">" + current).replace("\"", "");
  }

  SipMessage response() {
    return response;
  }

  SipMessage refresh(int expires, SipRequest.Part... parts) {
    response =
        peer.exchange(
            peer.following(request, response).with("Expires", "" + expires).carrying(parts));
    return response;
  }

  /** The next NOTIFY may skip numbers, as one from another node does. */
  Subscriber movesOn() {
    moved = true;
    return this;
  }

  /** A refresh through another peer, such as one that is connected to another node. */
  SipMessage refreshThrough(SipPeer other, SipRequest.Part... parts) {
    SipMessage answer =
        other.exchange(
            other
                .following(request, response)
                .with("Contact", "<sip:peer@" + other.address() + ">")
                .carrying(parts));
    if (answer.status() == 200) {
      response = answer;
      peer = other;
    }
    return answer;
  }

  SipMessage unanswered() {
    SipMessage notify =
        peer.next(
            message ->
                !message.isResponse()
                    && message.header("Call-ID").equals(response.header("Call-ID")));
    assertThat(notify.header("Event")).startsWith("xcap-diff");
    if (moved) {
      long number = Long.parseLong(notify.header("CSeq").split(" ", 2)[0]);
      assertThat(number).isGreaterThan(sequence);
      sequence = number - 1;
      moved = false;
    }
    notify.hasHeader("From", response.header("To")).hasHeader("CSeq", ++sequence + " NOTIFY");
    if (!notify.body().isEmpty()) {
      Diff.of(notify.hasHeader("Content-Type", "application/xcap-diff+xml").body());
    }
    return notify;
  }

  SipMessage next() {
    SipMessage notify = unanswered();
    peer.answer(notify, 200);
    return notify;
  }

  Diff diff() {
    SipMessage notify = next();
    assertThat(notify.header("Subscription-State")).matches("active;expires=\\d+");
    return Diff.of(notify.body());
  }

  Subscriber hears(String... items) {
    assertThat(diff().summary()).containsExactlyInAnyOrder(items);
    return this;
  }

  SipMessage endsWith(String reason) {
    return next().hasHeader("Subscription-State", "terminated;reason=" + reason);
  }
}
