package org.mcvideo.xdms.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.RawSocket;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/**
 * A GET with a token skips the servlet, and one with a password does not. Both must answer alike.
 */
class NonBlockingReadsTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final User alice = User.unique("alice");

  @ParameterizedTest
  @ValueSource(ints = {0, 100_000})
  void bothWaysGiveTheSameAnswers(int padding) {
    String etag =
        SERVER
            .asAdmin()
            .put(alice.document(), alice.profile().extension(" ".repeat(padding)))
            .etag();
    for (String path :
        List.of(
            alice.document(),
            alice.node("Status"),
            alice.node("@XUI-URI"),
            alice.node("Absent"),
            alice.node("x:y"),
            alice.document("absent"),
            alice.home())) {
      for (Map.Entry<String, String> header :
          Map.of("Accept", "*/*", "If-None-Match", etag, "If-Match", "\"other\"").entrySet()) {
        Reply quick = SERVER.as(alice).raw().header(header.getKey(), header.getValue()).get(path);
        Reply usual =
            SERVER
                .anonymous()
                .basic("admin", TestServer.ADMIN_PASSWORD)
                .raw()
                .header(header.getKey(), header.getValue())
                .get(path);
        assertThat(summary(quick)).as("%s with %s", path, header).isEqualTo(summary(usual));
      }
    }
  }

  /** Some clients, wrk among them, would wait for a body of that length. */
  @Test
  void aNotModifiedStatesNoLengthAndKeepsTheConnection() {
    SERVER.asAdmin().put(alice.document(), alice.profile());
    String get =
        "GET "
            + SERVER.root()
            + alice.document()
            + " HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer "
            + SERVER.token(alice.xui(), false)
            + "\r\n";
    Reply first =
        RawSocket.exchange(
                SERVER.port(),
                (get + "If-None-Match: *\r\n\r\n" + get + "Connection: close\r\n\r\n")
                    .getBytes(UTF_8))
            .hasStatus(304);
    assertThat(first.headers("Content-Length")).isEmpty();
    assertThat(first.text()).startsWith("HTTP/1.1 200").endsWith(alice.profile().xml());
  }

  private static List<Object> summary(Reply reply) {
    return List.of(
        reply.status(),
        reply.text(),
        Stream.of("ETag", "Content-Type", "Content-Length", "Cache-Control")
            .map(reply::headers)
            .toList());
  }
}
