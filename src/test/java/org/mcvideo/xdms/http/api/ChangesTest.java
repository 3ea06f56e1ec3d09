package org.mcvideo.xdms.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** {@code GET /api/v1/changes}. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ChangesTest {
  private final TestServer server = new TestServer();
  private final User alice = User.unique("alice");

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void aUserFollowsOnlyWhatTheyMayReadAndResumesWhereTheyLeftOff() throws IOException {
    server.start();
    put(alice, 0);
    String id;
    try (BufferedReader stream = follow(null)) {
      put(User.unique("bob"), 1);
      String etag = put(alice, 1);
      List<String> event = next(stream);
      assertThat(event.get(1)).contains(alice.document(), "\"etag\":" + etag);
      id = event.get(0).substring("id: ".length());
    }
    String missed = put(alice, 2);
    server.asAdmin().delete(alice.document()).hasStatus(200);
    try (BufferedReader stream = follow(id)) {
      assertThat(next(stream).get(1)).contains("\"etag\":" + missed);
      assertThat(next(stream).get(1)).contains("\"etag\":null", "\"previousEtag\":" + missed);
    }
  }

  @ParameterizedTest
  @EnumSource(Database.class)
  void aRewindResetsAnOpenStream(Database database) throws IOException, SQLException {
    String url = database.newUrl();
    server.with("store.url", url).start();
    Settings settings =
        Settings.load(
            null,
            Map.of(),
            Map.of("data.directory", server.dataDirectory().toString(), "store.url", url));
    try (BufferedReader stream = follow(null)) {
      put(alice, 1);
      next(stream);
      Database.lose(settings, alice.document().replaceFirst(".*/", ""));
      assertThat(next(stream)).contains("event: reset");
      String etag = put(alice, 2);
      assertThat(next(stream).get(1)).contains("\"etag\":" + etag);
    }
  }

  @Test
  void aPositionThatIsPrunedOrUnknownGetsAReset() throws IOException {
    server.with("store.retention", "100ms").start();
    put(alice, 1);
    put(alice, 2);
    String first = "/api/v1/history/" + alice.document() + "?revision=1";
    Await.until(() -> server.asAdmin().get(first).status() == 404);
    for (String id : List.of("0", "999999")) {
      try (BufferedReader stream = follow(id)) {
        assertThat(next(stream)).contains("event: reset");
      }
    }
  }

  @Test
  void aStopEndsTheStream() throws IOException {
    server.start();
    server.anonymous().get(ChangesEndpoint.PATH).hasStatus(401);
    server.as(alice).header("Last-Event-ID", "-1").get(ChangesEndpoint.PATH).hasStatus(400);
    try (BufferedReader stream = follow(null)) {
      server.stop();
      assertThat(stream.lines().toList()).noneMatch(line -> line.startsWith("data"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStreamEndsWithItsAccountOrItsPassword(boolean removed, @TempDir Path directory)
      throws IOException {
    server.start();
    Path password = Files.writeString(directory.resolve("password"), "secret");
    Object[] add = {
      "account",
      "add",
      "ops",
      "--role",
      "admin",
      "--password-file",
      password,
      "--data",
      server.dataDirectory()
    };
    Command.run(add).succeeds();
    try (BufferedReader stream =
        follow(null, "Basic " + Base64.getEncoder().encodeToString("ops:secret".getBytes(UTF_8)))) {
      put(alice, 1);
      assertThat(next(stream).get(1)).contains(alice.document());
      Files.writeString(password, "another");
      Command.run(
              removed
                  ? new Object[] {"account", "remove", "ops", "--data", server.dataDirectory()}
                  : add)
          .succeeds();
      put(alice, 2);
      assertThat(stream.lines().toList()).noneMatch(line -> line.startsWith("data"));
    }
  }

  @Test
  void aStreamEndsWithItsToken() throws IOException {
    server.start();
    // With the allowance for clock skew, it is good for about four seconds more.
    String token =
        server.token(alice.xui(), false, Duration.ofSeconds(1), Instant.now().minusSeconds(27));
    try (BufferedReader stream = follow(null, "Bearer " + token)) {
      assertThat(stream.lines().toList()).noneMatch(line -> line.startsWith("data"));
    }
    server.anonymous().bearer(token).get(ChangesEndpoint.PATH).hasStatus(401);
  }

  @Test
  void oneUserCannotTakeTheOthersStreams() throws IOException {
    server.start();
    List<BufferedReader> streams = new ArrayList<>();
    for (int n = 0; n < 16; n++) {
      streams.add(follow(null));
    }
    assertThat(server.as(alice).get(ChangesEndpoint.PATH).hasStatus(503).text())
        .contains("16 event streams");
    User bob = User.unique("bob");
    try (BufferedReader stream = follow(null, "Bearer " + server.token(bob.xui(), false))) {
      put(bob, 1);
      assertThat(next(stream).get(1)).contains(bob.document());
    }
    for (BufferedReader stream : streams) {
      stream.close();
    }
  }

  private BufferedReader follow(String id) throws IOException {
    return follow(id, "Bearer " + server.token(alice.xui(), false));
  }

  private BufferedReader follow(String id, String authorization) throws IOException {
    URLConnection connection =
        URI.create(server.origin() + ChangesEndpoint.PATH).toURL().openConnection();
    connection.setRequestProperty("Authorization", authorization);
    if (id != null) {
      connection.setRequestProperty("Last-Event-ID", id);
    }
    assertThat(connection.getContentType()).startsWith("text/event-stream");
    return new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8));
  }

  /** The lines of the next event that has data. */
  private static List<String> next(BufferedReader stream) {
    List<String> lines = stream.lines().takeWhile(line -> !line.isEmpty()).toList();
    assertThat(lines).isNotEmpty();
    return lines.size() > 1 ? lines : next(stream);
  }

  private String put(User user, int version) {
    return server
        .asAdmin()
        .put(user.document(), user.profile().presentationPriority("" + version))
        .etag();
  }
}
