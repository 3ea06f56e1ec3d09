package org.mcvideo.xdms.document;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Permissions;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

@ParameterizedClass
@EnumSource(Database.class)
class OwnerBoundsTest {
  private static final int BODY = 32 << 10;
  private static final int HISTORY = 64 << 10;
  @TempDir static Path directory;
  private static TestServer server;

  @Parameter Database database;
  private final User alice = User.unique("alice");
  private final Client admin = server.asAdmin();
  private final Client owner = server.as(alice);
  private final String list = alice.node("Common/UserAlias");
  private final String third = list + "/alias-entry[@index=\"3\"]";

  @BeforeParameterizedClassInvocation
  static void start(Database database) throws IOException {
    String settings =
        """
        limits: {body: 32KiB, owner-history: 64KiB}
        usages:
          - {auid: notes, media-type: application/notes+xml, namespace: 'urn:n', quota: 1KiB}
          - {auid: free, media-type: application/notes+xml, namespace: 'urn:n'}
        """;
    server =
        database
            .newServer()
            .withFile(Files.writeString(directory.resolve("xdms.yaml"), settings))
            .start();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    server.close();
  }

  @BeforeEach
  void store() {
    admin.put(alice.document(), alice.profile()).hasStatus(201);
    Permissions.grant(admin, alice, "", "<allow-any-operation-own-data/>");
  }

  @Test
  void aliasesAreBoundedInSizeNumberAndPadding() {
    owner.putElement(third, alias(3, 1024)).hasStatus(201);
    refused(owner.putElement(third, alias(3, 1025)), "limits.alias-size");
    refused(owner.putElement(third, alias(3, 1).replace(" ", " ".repeat(2000))), "its tags");
    refused(owner.putElement(list, "<UserAlias>" + " ".repeat(7000) + "</UserAlias>"), "between");
    owner.putElement(list, aliases(100)).hasStatus(200);
    refused(owner.putElement(list, aliases(101)), "limits.aliases");
    admin.putElement(list, aliases(102)).hasStatus(200);
    owner.delete(third).hasStatus(200);
  }

  @Test
  void aDelegateIsBoundedTooAlsoInARestore() {
    User bob = User.unique("bob");
    Permissions.grant(
        admin,
        alice,
        "<cp:identity><cp:one id='" + bob.xui() + "'/></cp:identity>",
        "<allow-any-operation/>");
    admin.putElement(third, alias(3, 2000)).hasStatus(201);
    server.as(bob).delete(third).hasStatus(200);
    refused(server.as(bob).putElement(third, alias(3, 2000)), "limits.alias-size");
    refused(
        server.as(bob).send("POST", "/api/v1/restore/" + alice.document() + "?revision=2"),
        "limits.alias-size");
  }

  @Test
  void aFullProfileCanBeDisabledAndShrunk() {
    int room = BODY - alice.profile().bytes().length - alias(3, 0).length();
    admin.putElement(third, alias(3, room)).hasStatus(201);
    assertThat(admin.get(alice.document()).text()).hasSize(BODY);
    admin.putElement(alice.node("Status"), "<Status>false</Status>").hasStatus(200);
    admin.putElement(third, alias(3, room + 1)).isRefused(413);
    owner.putElement(third, alias(3, room + 1)).isRefused(413);
    owner.putElement(third, alias(3, room - 1)).hasStatus(200);
  }

  @Test
  void theHistoryIsBoundedEvenAgainstShrinkingByteByByte() {
    admin.putElement(third, alias(3, 20_000)).hasStatus(201);
    int size = admin.get(alice.document()).text().length();
    for (int n = 0; n < HISTORY / size; n++) {
      owner.putElement(third, alias(3, 20_000)).hasStatus(200);
    }
    refused(owner.putElement(third, alias(3, 20_000)), "limits.owner-history");
    for (int n = HISTORY / size; n < 2 * HISTORY / size; n++) {
      owner.putElement(third, alias(3, 20_000 - n)).hasStatus(200);
    }
    refused(owner.putElement(third, alias(3, 19_900)), "limits.owner-history");
    owner.putElement(third, alias(3, 9_000)).hasStatus(200);
    owner.delete(third).hasStatus(200);
    admin.putElement(third, alias(3, 20_000)).hasStatus(201);
  }

  @Test
  void aDeclaredUsageHasAQuotaOnlyWhereItIsGivenOne() {
    note(owner, "notes", "a", 600).hasStatus(201);
    refused(note(owner, "notes", "b", 600), "1024 bytes");
    note(admin, "notes", "b", 2000).hasStatus(201);
    note(owner, "notes", "b", 1999).hasStatus(200);
    owner.delete("notes/users/" + alice.xui() + "/b").hasStatus(200);
    IntStream.range(0, 3).forEach(n -> note(owner, "free", "n" + n, 30_000).hasStatus(201));
  }

  private Reply note(Client client, String auid, String name, int length) {
    return client.put(
        auid + "/users/" + alice.xui() + "/" + name,
        "application/notes+xml",
        "<n xmlns='urn:n'>" + "x".repeat(length) + "</n>");
  }

  private static void refused(Reply reply, String words) {
    reply.failsWith("constraint-failure");
    assertThat(reply.text()).contains(words);
  }

  private static String alias(int index, int length) {
    return "<alias-entry index=\"" + index + "\">" + "x".repeat(length) + "</alias-entry>";
  }

  private static String aliases(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> alias(n, 1))
        .collect(joining("\n    ", "<UserAlias>", "</UserAlias>"));
  }
}
