package org.mcvideo.xdms.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Permissions;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** History, restore, pre-selection, dry runs and search, on both engines. */
@ParameterizedClass
@EnumSource(Database.class)
class AdministrationTest {
  private static final String API = "/api/v1/";
  private static TestServer server;

  @Parameter Database database;
  private final User alice = User.unique("alice");
  private final Client admin = server.asAdmin();
  private final String history = API + "history/" + alice.document();

  @BeforeParameterizedClassInvocation
  static void start(Database database) {
    server = database.newServer().start();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    server.close();
  }

  @Test
  void historySaysWhoChangedWhatAlsoAfterADeletion() {
    admin.get(history).isRefused(404);
    String first = admin.put(alice.document(), alice.profile()).etag();
    Permissions.grant(admin, alice, "", "<allow-any-operation-own-data/>");
    server
        .as(alice)
        .put(alice.document(), alice.profile().replace("Engine 7", "Engine 8"))
        .hasStatus(200);
    admin.delete(alice.document());
    var all = server.as(alice).get(history).json();
    assertThat(all.getList("revisions.revision")).containsExactly(3, 2, 1);
    assertThat(all.getList("revisions.author")).containsExactly("admin", alice.xui(), "admin");
    assertThat(all.getString("revisions[0].etag")).isNull();
    admin
        .get(history + "?revision=1")
        .hasBody(alice.profile())
        .hasHeader("ETag", first)
        .hasMediaType(Profile.MEDIA_TYPE);
    admin.get(history + "?revision=3").isRefused(404);
    admin.get(history + "?revision=x").isRefused(400);
    assertThat(admin.get(history + "?limit=2").json().getInt("next")).isEqualTo(2);
    assertThat(admin.get(history + "?limit=2&before=2").json().getList("revisions.revision"))
        .containsExactly(1);
    assertThat(admin.get(API + "history/" + alice.home()).json().getList("revisions.revision"))
        .containsExactly(3);
  }

  @Test
  void aRestoreIsAWriteLikeAnyOther() {
    String restore = API + "restore/" + alice.document() + "?revision=1";
    String first = admin.put(alice.document(), alice.profile().preSelected()).etag();
    admin.delete(alice.document());
    admin.put(alice.document("other"), alice.profile().index(2).preSelected());
    admin.send("POST", restore).failsWith("constraint-failure");
    admin.delete(alice.document("other"));
    admin.ifMatch(first).send("POST", restore).isRefused(412);
    assertThat(admin.send("POST", restore).hasStatus(200).etag()).isNotEqualTo(first);
    admin.get(alice.document()).hasBody(alice.profile().preSelected());
    admin.send("POST", API + "restore/" + alice.document()).isRefused(400);
  }

  @Test
  void thePreSelectionMovesWholeOrNotAtAll() {
    IntStream.range(0, 4)
        .forEach(n -> admin.put(alice.document("p" + n), alice.profile().index(n)));
    admin.send("POST", API + "pre-select/" + alice.document("p0")).hasStatus(200);
    admin.get(alice.document("p0")).hasBody(alice.profile().index(0).preSelected());
    admin
        .ifMatch("\"stale\"")
        .send("POST", API + "pre-select/" + alice.document("p1"))
        .isRefused(412);
    admin.send("POST", API + "pre-select/" + alice.document("absent")).isRefused(404);
    Race.of(
        16,
        n ->
            (n % 2 == 0
                    ? admin.send("POST", API + "pre-select/" + alice.document("p" + n / 2 % 4))
                    : admin.get(API + "active-profile/" + alice.home()))
                .hasStatus(200));
    assertThat(
            IntStream.range(0, 4)
                .filter(n -> admin.get(alice.document("p" + n)).text().contains("Pre-selected")))
        .hasSize(1);
  }

  @Test
  void theAliasRightOpensNeitherRestoreNorPreSelection() {
    admin.put(alice.document(), alice.profile().action("allow-regroup", true));
    admin.put(alice.document(), alice.profile());
    Permissions.grant(admin, alice, "", "<allow-any-operation-own-data/>");
    server
        .as(alice)
        .send("POST", API + "restore/" + alice.document() + "?revision=1")
        .isRefused(403);
    server.as(alice).send("POST", API + "pre-select/" + alice.document()).isRefused(403);
    admin.get(alice.document()).hasBody(alice.profile());
  }

  @Test
  void aDryRunGivesTheLineAndStoresNothing() {
    Function<Profile, Map<String, Object>> verdict =
        profile ->
            admin
                .send("POST", API + "validate/" + alice.document(), profile.bytes())
                .json()
                .getMap("");
    assertThat(verdict.apply(alice.profile().action("allow-typo", true)))
        .containsEntry("error", null)
        .extractingByKey("warnings")
        .asString()
        .contains("allow-typo");
    assertThat(verdict.apply(alice.profile().set("Status", "maybe")).get("error"))
        .asString()
        .contains("line=6", "expected true or false");
    admin.get(history).isRefused(404);
  }

  @Test
  void searchFindsAnyPartOfEachFieldAsItIsNow() {
    admin.put(
        alice.document(),
        alice
            .profile()
            .replace("Engine 7", "ÉCHELLE 100%")
            .set("MissionCriticalOrganization", "Sapeurs_Pompiers")
            .replace("sip:crew@", "sip:nacelle@"));
    for (String query : List.of(alice.xui(), "échelle", "100%25", "rs_pomp", "NACELLE")) {
      assertThat(admin.get(API + "users?q=" + query).json().getList("users.xui"))
          .as(query)
          .containsExactly(alice.xui());
    }
    Stream.of("1%250", "échell_", "'%20OR%201=1")
        .forEach(
            query ->
                assertThat(admin.get(API + "users?q=" + query).json().getList("users")).isEmpty());
    admin.put(alice.document(), alice.profile());
    assertThat(admin.get(API + "users?q=nacelle").json().getList("users")).isEmpty();
    admin.delete(alice.document());
    assertThat(admin.get(API + "users?q=" + alice.xui()).json().getList("users")).isEmpty();
  }

  @Test
  void searchIsPaged() {
    List<User> users =
        Stream.of("a", "b", "c")
            .map(name -> new User("sip:paged-" + name + "@example.com"))
            .toList();
    users.forEach(
        user ->
            Stream.of(1, 2)
                .forEach(n -> admin.put(user.document("p" + n), user.profile().index(n))));
    var first = admin.get(API + "users?q=paged&limit=2").json();
    assertThat(first.getList("users.xui")).containsExactly(users.get(0).xui(), users.get(1).xui());
    var second = admin.get(API + "users?q=paged&limit=2&after=" + first.getString("next")).json();
    assertThat(second.getList("users.xui")).containsExactly(users.get(2).xui());
    assertThat(second.getString("next")).isNull();
  }

  @Test
  void anotherSitesPageCannotWrite() {
    admin.put(alice.document(), alice.profile());
    String action = API + "pre-select/" + alice.document();
    admin.header("Origin", "https://elsewhere.example").send("POST", action).isRefused(403);
    admin.header("Sec-Fetch-Site", "same-site").send("POST", action).isRefused(403);
    admin.header("Origin", server.origin()).send("POST", action).hasStatus(200);
  }
}
