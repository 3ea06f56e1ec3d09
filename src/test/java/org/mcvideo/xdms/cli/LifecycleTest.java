package org.mcvideo.xdms.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Starting, stopping, and what lasts in between. */
class LifecycleTest {
  private final User alice = User.unique("alice");

  @Test
  void healthNeedsNoCredentials() {
    try (TestServer server = new TestServer().with("auth.forbid-anonymous", "true").start()) {
      for (String route : List.of("/health/live", "/health/ready")) {
        server.anonymous().get(route).hasStatus(200);
        server.anonymous().send("HEAD", route).hasStatus(200);
      }
    }
  }

  @Test
  void readyMeansThatSipListensToo() throws Exception {
    int http = Ports.free();
    int sip = Ports.free();
    try (TestServer server =
        new TestServer().with("http.port", "" + http).with("sip.port", "" + sip)) {
      CompletableFuture<?> starting = CompletableFuture.runAsync(server::start);
      try {
        Client probe = Client.of("http://127.0.0.1:" + http, "/").raw();
        Await.until(() -> listens(http) && probe.get("/health/ready").status() == 200);
        assertThat(listens(sip)).isTrue();
      } finally {
        starting.get();
      }
    }
  }

  @Test
  void aStopWaitsForABodyThatPauses() throws Exception {
    try (TestServer server = new TestServer().start();
        Socket socket = new Socket("127.0.0.1", server.port())) {
      int port = server.port();
      byte[] body = alice.profile().bytes();
      String head =
          "PUT %s HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer %s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n"
              .formatted(
                  server.root() + alice.document(), server.token("admin", true), body.length);
      socket.getOutputStream().write(head.getBytes(UTF_8));
      BufferedReader replies =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      assertThat(replies.readLine() + replies.readLine()).isEqualTo("HTTP/1.1 100 Continue");

      CompletableFuture<?> stopping = CompletableFuture.runAsync(server::stop);
      Await.until(() -> !listens(port));
      Thread.sleep(500); // The pause is the fault.
      socket.getOutputStream().write(body);

      assertThat(replies.readLine()).isEqualTo("HTTP/1.1 201 Created");
      stopping.get();
      server.start().asAdmin().get(alice.document()).hasBody(body);
    }
  }

  private static boolean listens(int port) {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      return socket.isConnected();
    } catch (IOException refused) {
      return false;
    }
  }

  @Test
  void restartKeepsDocumentsTagsRulesAndTokens() {
    try (TestServer server = new TestServer().start()) {
      Profile profile = alice.profile().preSelected();
      String token = server.token(alice.xui(), false);
      String kept = server.asAdmin().put(alice.document(), profile).etag();
      String gone = server.asAdmin().put(alice.document("b"), alice.profile().index(2)).etag();
      server.asAdmin().delete(alice.document("b")).hasStatus(200);

      Client admin = server.restart().asAdmin();

      Client owner = server.anonymous().bearer(token);
      owner.get(alice.document()).hasBody(profile).hasHeader("ETag", kept);
      admin.get(alice.document("b")).hasStatus(404);
      admin.put(alice.document("b"), profile.index(2)).failsWith("constraint-failure");
      assertThat(admin.put(alice.document("b"), alice.profile().index(2)).hasStatus(201).etag())
          .isNotIn(kept, gone);
    }
  }

  @Test
  void tagsAreNewAfterARestoreFromBackup(@TempDir Path backup) throws IOException {
    try (TestServer server = new TestServer().start()) {
      server.asAdmin().put(alice.document(), alice.profile()).hasStatus(201);
      server.stop();
      try (Stream<Path> files = Files.list(server.dataDirectory())) {
        for (Path file : files.toList()) {
          Files.copy(file, backup.resolve(file.getFileName()));
        }
      }
      String lost = server.start().asAdmin().put(alice.document(), alice.profile()).etag();

      server.with("data.directory", backup.toString()).restart();

      assertThat(server.asAdmin().put(alice.document(), alice.profile()).hasStatus(200).etag())
          .isNotEqualTo(lost);
    }
  }

  @Test
  void secondServerOnTheSameDirectoryIsRefused() {
    try (TestServer first = new TestServer().start();
        TestServer second =
            new TestServer().with("data.directory", first.dataDirectory().toString())) {
      assertThatThrownBy(second::start).hasMessageContaining(first.dataDirectory().toString());
      first.asAdmin().put(alice.document(), alice.profile()).hasStatus(201);

      first.stop();
      second.start().asAdmin().get(alice.document()).hasBody(alice.profile());
    }
  }

  @Test
  void firstStartMakesAPrivatePasswordThatLasts() throws IOException {
    try (TestServer server = new TestServer().without("admin.password").start()) {
      Path file = server.dataDirectory().resolve("admin-password");
      String password = Files.readString(file).strip();
      assertThat(password).hasSizeGreaterThanOrEqualTo(16);
      server.restart().anonymous().digest("admin", password).get(alice.home()).hasStatus(200);

      assumeTrue(
          file.getFileSystem().supportedFileAttributeViews().contains("posix"),
          "this file system has no modes");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
  }
}
