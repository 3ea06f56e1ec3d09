package org.mcvideo.xdms.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.config.Secret;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Digest;
import org.mcvideo.xdms.testing.Permissions;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Servers that share one PostgreSQL database, and start together on it while it is empty. */
class ClusterTest {
  private static String url;
  private static List<TestServer> nodes;

  private final User alice = User.unique("alice");

  @BeforeAll
  static void start() {
    url = Database.POSTGRESQL.newUrl();
    nodes =
        Race.of(
            3, node -> new TestServer().without("admin.password").with("store.url", url).start());
  }

  @AfterAll
  static void stop() {
    nodes.forEach(TestServer::close);
  }

  @Test
  void noNodeServesAStaleProfile() {
    for (int round = 0; round < 6; round++) {
      Profile profile = alice.profile().presentationPriority("" + round);
      String etag = admin(round).put(alice.document(), profile).etag();
      nodes.forEach(
          node -> node.as(alice).get(alice.document()).hasBody(profile).hasHeader("ETag", etag));
    }
    admin(0).delete(alice.document()).hasStatus(200);
    nodes.forEach(node -> node.as(alice).get(alice.node("Status")).isRefused(404));
  }

  @Test
  void readersWhoShareAQueryEachGetTheirOwnAnswer() {
    List<User> users = Race.of(12, n -> User.unique("reader"));
    Race.of(
        users.size(),
        n -> {
          User user = users.get(n);
          Client reader = nodes.get(0).as(user);
          for (int round = 0; round < 5; round++) {
            // Every third is too large to share the query.
            Profile profile =
                user.profile()
                    .presentationPriority("" + round)
                    .extension("<!--" + "x".repeat(n % 3 == 0 ? 70_000 : 1) + "-->");
            admin(1).put(user.document(), profile);
            reader.get(user.document()).hasBody(profile);
            reader.get(user.document("absent")).isRefused(404);
            assertThat(admin(0).get(new User("sip:a@b").document().replace("a@", "a%00@")).status())
                .isIn(400, 404);
          }
          return user;
        });
  }

  @Test
  void rulesAcrossACollectionHoldAcrossNodesWhileItIsEmpty() {
    assertThat(
            Race.of(
                16,
                n ->
                    admin(n)
                        .put(alice.document("p" + n), alice.profile().index(n).preSelected())
                        .status()))
        .containsOnly(201, 409)
        .containsOnlyOnce(201);
    User bob = User.unique("bob");
    assertThat(Race.of(16, n -> admin(n).put(bob.document("p" + n), bob.profile()).status()))
        .containsOnly(201, 409)
        .containsOnlyOnce(201);
  }

  @Test
  void preconditionsAndNodeEditsHoldAcrossNodes() {
    assertThat(
            Race.of(
                9, n -> admin(n).ifNoneMatch("*").put(alice.document(), alice.profile()).status()))
        .containsOnly(201, 412)
        .containsOnlyOnce(201);
    Race.of(
        15,
        n ->
            admin(n)
                .putElement(
                    alice.node("Common/UserAlias/alias-entry[@index=\"n" + n + "\"]"),
                    "<alias-entry index=\"n" + n + "\"/>")
                .hasStatus(201));
    assertThat(admin(0).get(alice.document()).select("//alias-entry")).hasSize(17);
  }

  @Test
  void aWithdrawnPermissionEndsOnEveryNodeAtOnce() {
    User bob = User.unique("bob");
    Permissions.grant(admin(0), alice, Permissions.only(bob), "<allow-retrieve/>");
    nodes.get(1).as(bob).get(alice.home()).hasStatus(200);
    admin(0).delete(Permissions.path(alice)).hasStatus(200);
    nodes.get(1).as(bob).get(alice.home()).isRefused(403);
  }

  @Test
  void oneNodesNonceAndPasswordServeOnAnotherButOnlyOnce() {
    String password = Secret.read(nodes.get(2).dataDirectory().resolve("admin-password")).reveal();
    String challenge = nodes.get(0).anonymous().get("/metrics").header("WWW-Authenticate");
    String answer = new Digest("admin", password).answer(challenge, "GET", "/metrics");
    nodes.get(1).anonymous().header("Authorization", answer).get("/metrics").hasStatus(200);
    assertThat(
            nodes
                .get(0)
                .anonymous()
                .header("Authorization", answer)
                .get("/metrics")
                .isRefused(401)
                .header("WWW-Authenticate"))
        .contains("stale=true");
  }

  @Test
  void commandsOnAnotherMachineMakeTokensAndAccountsForAllNodes(@TempDir Path elsewhere)
      throws IOException {
    Path config =
        Files.writeString(
            elsewhere.resolve("xdms.yaml"), "store.url: " + url + "\ndata.directory: " + elsewhere);
    String token = Command.run("token", "--config", config, alice.xui()).succeeds().strip();
    Command.run(
            "account",
            "add",
            alice.xui(),
            "--config",
            config,
            "--password-file",
            Files.writeString(elsewhere.resolve("p"), "her password"))
        .succeeds();
    for (TestServer node : nodes) {
      node.anonymous().bearer(token).get(alice.home()).hasStatus(200);
      node.anonymous().digest(alice.xui(), "her password").get(alice.home()).hasStatus(200);
    }
    Command.run("backup", "--config", config, elsewhere.resolve("copy")).failsSaying("pg_dump");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x?password=hunter2", "x?password=hunter2%", "x?password=hunter2&port=z"})
  void theDatabasePasswordIsNeverShown(String rest, @TempDir Path data) throws IOException {
    Path config =
        Files.writeString(
            data.resolve("xdms.yaml"), "store.url: " + url.substring(0, url.indexOf('?')) + rest);
    assertThat(Command.run("check-config", "--config", config).succeeds())
        .contains("jdbc:postgresql://")
        .doesNotContain("hunter2");
    Command serve = Command.run("serve", "--config", config, "--data", data, "--port", 0);
    serve.failsSaying("store.url");
    assertThat(serve.err()).doesNotContain("hunter2");
  }

  private static Client admin(int turn) {
    return nodes.get(turn % nodes.size()).asAdmin();
  }
}
