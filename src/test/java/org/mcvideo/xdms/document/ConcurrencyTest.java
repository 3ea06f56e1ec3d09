package org.mcvideo.xdms.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Rules hold, and nothing is lost, when requests arrive together. */
class ConcurrencyTest {
  private static final int WRITERS = 16;

  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin().raw();
  private final User alice = User.unique("alice");

  /** Asserts that one request succeeded, and gives the replies to the others. */
  private static List<Reply> losers(List<Reply> replies) {
    assertThat(replies).filteredOn(reply -> reply.status() < 300).hasSize(1);
    return replies.stream().filter(reply -> reply.status() >= 300).toList();
  }

  @Test
  void onePreSelectedProfileWins() {
    List<Reply> replies =
        Race.of(
            WRITERS,
            i -> admin.put(alice.document("p" + i), alice.profile().index(i).preSelected()));
    losers(replies).forEach(reply -> reply.failsWith("constraint-failure"));
    assertThat(admin.get(alice.home()).select("//entry")).hasSize(1);
  }

  @Test
  void oneClaimToAnIndexWins() {
    losers(Race.of(WRITERS, i -> admin.put(alice.document("p" + i), alice.profile())))
        .forEach(reply -> reply.failsWith("uniqueness-failure"));
  }

  @Test
  void oneConditionalWriteWins() {
    Client creating = admin.ifNoneMatch("*");
    losers(Race.of(WRITERS, i -> creating.put(alice.document(), alice.profile())))
        .forEach(reply -> reply.isRefused(412));

    Client replacing = admin.ifMatch(admin.get(alice.document()).etag());
    losers(Race.of(WRITERS, i -> replacing.put(alice.document(), alice.profile())))
        .forEach(reply -> reply.isRefused(412));
  }

  @Test
  void nodeEditsLoseNone() {
    admin.put(alice.document(), alice.profile().extension("")).hasStatus(201);
    List<Reply> replies =
        Race.of(WRITERS, i -> admin.putElement(alice.node("anyExt/e" + i), "<e" + i + "/>"));
    assertThat(replies.stream().map(reply -> reply.hasStatus(201).etag())).doesNotHaveDuplicates();
    assertThat(admin.get(alice.document()).select("//anyExt/*")).hasSize(WRITERS);
  }

  @Test
  void readersSeeWholeDocumentsUnderTheirOwnTags() {
    int puts = 50;
    Map<String, Profile> written = new ConcurrentHashMap<>();
    written.put(admin.put(alice.document(), alice.profile()).etag(), alice.profile());

    List<Reply> reads =
        Race.of(
            2 * puts,
            i -> {
              if (i < puts) {
                Profile version = alice.profile().set("Name", "x".repeat(100 * i));
                written.put(admin.put(alice.document(), version).hasStatus(200).etag(), version);
              }
              return admin.get(alice.document());
            });

    reads.forEach(read -> read.hasBody(written.get(read.hasStatus(200).etag())));
    // What a reader is given now must be what the next write is judged against.
    admin.ifMatch(admin.get(alice.document()).etag()).delete(alice.document()).hasStatus(200);
  }
}
