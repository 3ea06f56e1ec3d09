package org.mcvideo.xdms.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

class SlowClientsTest {
  @RegisterExtension
  static final TestServer SERVER = new TestServer().with("limits.request-timeout", "400ms");

  private final User alice = User.unique("alice");

  @Test
  void trickledHeadersLoseTheConnection() throws IOException {
    try (Socket socket = open(SERVER, "GET /health/live HTTP/1.1\r\nX-Slow: ")) {
      Await.until(() -> !trickle(socket));
    }
    SERVER.anonymous().get("/health/live").hasStatus(200);
  }

  @Test
  void aTrickledBodyGets408AndStoresNothing() throws IOException {
    try (Socket socket = open(SERVER, upload(SERVER) + "\r\n")) {
      Await.until(() -> !trickle(socket));
      assertThat(firstLine(socket)).contains(" 408 ");
    }
    SERVER.asAdmin().get(alice.document()).isRefused(404);
  }

  @Test
  void silenceEndsAtTheIdleTimeout() throws IOException {
    try (TestServer server = new TestServer().with("limits.idle-timeout", "300ms").start();
        Socket silent = open(server, "");
        Socket stalled = open(server, upload(server) + "\r\n")) {
      assertThat(firstLine(silent)).isNull();
      assertThat(firstLine(stalled)).contains(" 408 ");
    }
  }

  @Test
  void stalledUploadsShedWritesButNotReads() throws IOException {
    try (TestServer server =
            new TestServer().with("limits.concurrency", "2").with("limits.queue", "0").start();
        Socket stalled = open(server, upload(server) + "Expect: 100-continue\r\n\r\n")) {
      assertThat(firstLine(stalled)).contains(" 100 ");
      server.asAdmin().delete(alice.document()).isRefused(503).hasHeader("Retry-After", "1");
      server.asAdmin().get(alice.document()).isRefused(404);
    }
  }

  private String upload(TestServer server) {
    return "PUT /xcap-root/"
        + alice.document()
        + " HTTP/1.1\r\nHost: x\r\nContent-Length: 50000\r\nAuthorization: Bearer "
        + server.token("admin", true)
        + "\r\n";
  }

  private static Socket open(TestServer server, String start) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    socket.setSoTimeout(20_000);
    socket.getOutputStream().write(start.getBytes(UTF_8));
    return socket;
  }

  /** Sends one more byte, unless the server has answered or hung up. */
  private static boolean trickle(Socket socket) {
    try {
      socket.getOutputStream().write('x');
      return socket.getInputStream().available() == 0;
    } catch (IOException closed) {
      return false;
    }
  }

  private static String firstLine(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
  }
}
