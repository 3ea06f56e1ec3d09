package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcvideo.xdms.sip.Subscriber.step;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.testing.GroupDocument;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Subscriptions to groups, which follow the members' rights. */
class GroupSubscriptionTest {
  private static final int PORT = Ports.free();

  @RegisterExtension
  static final TestServer SERVER =
      SipPeer.serve(new TestServer(), PORT).with("sip.notify-interval", "1ms");

  private final User chair = User.unique("chair");
  private final User member = User.unique("member");
  private final GroupDocument group = GroupDocument.of(chair, member);
  private final String owned = chair.home(GroupDocument.AUID) + "crew.xml";
  private final String first = group.putAt(SERVER.asAdmin(), owned).hasStatus(201).etag();
  private final SipPeer peer = SipPeer.connect("TCP", PORT);

  @AfterEach
  void hangUp() {
    peer.close();
  }

  @Test
  void eachAddressIsAnsweredInItsSpellingUntilTheMemberIsRemoved() {
    Subscriber subscriber =
        subscribe(member, owned, group.byId(), group.byGroup())
            .hears(
                step(owned, "", first),
                step(group.byId(), "", first),
                step(group.byGroup(), "", first));
    group.with(chair).putAt(SERVER.asAdmin(), owned).hasStatus(200);
    subscriber.endsWith("rejected");
  }

  @Test
  void onlyAMemberWithTheListGetsPatches() throws Exception {
    Subscriber withList = subscribe(chair, group.byGroup()).hears(step(group.byGroup(), "", first));
    Subscriber without = subscribe(member, group.byId()).hears(step(group.byId(), "", first));
    GroupDocument larger = group.with(chair, member, User.unique("new"));
    String second = larger.putAt(SERVER.asAdmin(), owned).etag();
    withList.diff().turns(group.text(), larger.text());
    Diff tags = without.diff();
    assertThat(tags.summary()).containsExactly(step(group.byId(), first, second));
    assertThat(tags.items().get(0).hasChildNodes()).isFalse();
    SERVER.asAdmin().delete(owned).hasStatus(200);
    without.endsWith("rejected");
  }

  @Test
  void whatMayNotBeReadRefusesTheWholeList() {
    String name = group.byId() + "/~~/group/list-service/display-name";
    subscribe(member, name).hears(name + "=Crew");
    for (String denied :
        List.of(GroupDocument.of(chair).byId(), group.byId() + "/~~/group/list-service/list")) {
      peer.exchange(Subscriber.request(peer, member, group.byId(), denied)).hasStatus(403);
    }
  }

  private Subscriber subscribe(User user, String... uris) {
    return new Subscriber(
        peer,
        Subscriber.request(peer, user, uris)
            .with("Event", "xcap-diff;diff-processing=xcap-patching"));
  }
}
