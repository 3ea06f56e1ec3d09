package org.mcvideo.xdms.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** The limits on size, nesting and the request line, by default and as settings. */
class LimitsTest {
  private static final int SMALL_BODY = 8 * 1024;

  @RegisterExtension
  static final TestServer SMALL =
      new TestServer()
          .with("limits.body", "8KiB")
          .with("limits.nesting", "10")
          .with("limits.request-line", "1KiB");

  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final Client admin = SERVER.asAdmin();
  private final User alice = User.unique("alice");
  private final Client small = SMALL.asAdmin().raw();

  private Profile ofSize(int bytes) {
    Profile empty = alice.profile().extension("");
    return empty.append("anyExt", " ".repeat(bytes - empty.bytes().length));
  }

  /** The root and its {@code anyExt} are the first two levels. */
  private Profile ofDepth(int levels) {
    return alice.profile().extension(nested(levels - 2));
  }

  private static String nested(int levels) {
    return "<a>".repeat(levels) + "</a>".repeat(levels);
  }

  @Test
  void bodyMayBeFourMebibytes() {
    int limit = 4 * 1024 * 1024;
    admin.raw().put(alice.document(), ofSize(limit)).hasStatus(201);
    // The answer comes on the declared length alone, before any of the body is sent.
    Client declaring = admin.raw().header("Content-Length", String.valueOf(limit + 1));
    declaring.header("Expect", "100-continue").send("PUT", alice.document()).isRefused(413);
  }

  @Test
  void bodyLimitIsASetting() {
    small.put(alice.document(), ofSize(SMALL_BODY + 1)).isRefused(413);
    small.put(alice.document(), ofSize(SMALL_BODY)).hasStatus(201);
  }

  @Test
  void chunkedBodyIsCountedToo() {
    String chunked =
        "%x\r\n%s\r\n0\r\n\r\n".formatted(SMALL_BODY + 1, ofSize(SMALL_BODY + 1).xml());
    Client streaming = small.header("Transfer-Encoding", "chunked");
    streaming.put(alice.document(), Profile.MEDIA_TYPE, chunked).isRefused(413);
  }

  @Test
  void nodeEditCannotGrowADocumentPastTheLimit() {
    small.put(alice.document(), ofSize(SMALL_BODY - 4)).hasStatus(201);
    small.putElement(alice.node("anyExt/a"), "<a/>").hasStatus(201);
    small.putElement(alice.node("anyExt/b"), "<b/>").isRefused(413);
    small.putAttribute(alice.node("anyExt/a/@b"), "1").isRefused(413);
    assertThat(small.get(alice.document()).bytes()).hasSize(SMALL_BODY);
  }

  @Test
  void nestingMayBeSixtyFour() {
    admin.put(alice.document(), ofDepth(64)).hasStatus(201);
    assertThat(admin.put(alice.document(), ofDepth(65)).hasStatus(409).phrase()).contains("64");
    admin.put(alice.document(), ofDepth(100_000)).hasStatus(409);
    admin.putElement(alice.node("anyExt/a"), nested(100_000)).hasStatus(409);
  }

  @Test
  void nodeEditCannotNestADocumentPastTheLimit() {
    small.put(alice.document(), ofDepth(3)).hasStatus(201);
    small.putElement(alice.node("anyExt/a"), nested(8)).hasStatus(200);
    Reply reply = small.putElement(alice.node("anyExt/a"), nested(9)).hasStatus(409);
    assertThat(reply.phrase()).contains("10");
    small.get(alice.document()).hasBody(ofDepth(10));
  }

  @Test
  void requestLineMayBeEightKibibytes() {
    admin.raw().get(alice.node("a".repeat(7900))).isRefused(404);
    admin.raw().get(alice.node("a".repeat(8200))).isRefused(414);
    admin.raw().get(alice.node("a".repeat(40_000))).isRefused(414);
  }

  @Test
  void longSelectorLeavesRoomForDigest() {
    Client digest = SERVER.anonymous().raw().digest("admin", TestServer.ADMIN_PASSWORD);
    digest.put(alice.document(), alice.profile()).hasStatus(201);
    digest.get(alice.node("a/".repeat(3900) + "a")).isRefused(404);
    digest.get(alice.node("a[@b=\"" + "c".repeat(7800) + "\"]")).isRefused(404);
  }

  @Test
  void requestLineLimitIsASettingAndCountsTheQuery() {
    small.get(alice.node("a".repeat(800))).isRefused(404);
    small.get(alice.node("a".repeat(1024))).isRefused(414);
    small.get(alice.node("a?xmlns(x=" + "a".repeat(1024) + ")")).isRefused(414);
  }
}
