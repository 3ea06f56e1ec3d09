package org.mcvideo.xdms.http.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Permissions;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

class ActiveProfileTest {
  @RegisterExtension static final TestServer SERVER = new TestServer();

  private final User alice = User.unique("alice");
  private final Client admin = SERVER.asAdmin();
  private final String active = "/api/v1/active-profile/" + Profile.AUID + "/users/" + alice.xui();

  @Test
  void theSelectedElseThePreSelectedElseTheOnlyOne() {
    assertThat(admin.get(active).isRefused(404).text()).contains("no profile");
    String etag = admin.put(alice.document("a"), alice.profile()).etag();
    assertThat(SERVER.as(alice).get(active).hasMediaType("application/json").json().getMap(""))
        .containsEntry("name", "a")
        .containsEntry("index", 1)
        .containsEntry("etag", etag.replace("\"", ""));
    admin.put(alice.document("b"), alice.rel14Profile().index(0)).hasStatus(201);
    assertThat(admin.get(active).isRefused(404).text()).contains("none is pre-selected");
    admin.put(alice.document("c"), alice.profile().index(3).preSelected()).hasStatus(201);
    assertThat(admin.get(active).json().getString("name")).isEqualTo("c");
    assertThat(admin.get(active + "?index=0").json().getString("name")).isEqualTo("b");
    assertThat(admin.get(active + "?index=9").isRefused(404).text()).contains("index 9");
    admin.get(active + "?index=256").isRefused(400);
    admin
        .put(alice.document("c"), alice.profile().index(3).preSelected().set("Status", " 0 "))
        .hasStatus(200);
    assertThat(admin.get(active).isRefused(404).text()).contains("disabled");
    admin.get(active.replace(Profile.AUID, "xdms.access-permissions")).isRefused(404);
  }

  @Test
  void rightsCombineOverTheRulesThatApply() {
    String past =
        "<cp:validity><cp:from>2001-01-01T00:00:00Z</cp:from><cp:until>2002-01-01T00:00:00Z</cp:until></cp:validity>";
    admin
        .put(
            alice.document(),
            alice
                .profile()
                .append(
                    "cp:ruleset",
                    rule(
                            "a",
                            "",
                            "<allow-private-call>false</allow-private-call><x:allow-other xmlns:x='urn:x'>true</x:allow-other>")
                        + rule(
                            "b",
                            Permissions.only(alice),
                            "<anyExt><allow-adhoc-group-call>1</allow-adhoc-group-call></anyExt>")
                        + rule(
                            "c",
                            Permissions.only(User.unique("bob")),
                            "<allow-regroup>true</allow-regroup>")
                        + rule(
                            "d",
                            Permissions.only(alice) + past,
                            "<allow-offnetwork>true</allow-offnetwork>")))
        .hasStatus(201);
    assertThat(admin.get(active).json().getMap("permissions"))
        .isEqualTo(
            Map.of(
                "allow-private-call",
                true,
                "allow-adhoc-group-call",
                true,
                "allow-regroup",
                false,
                "allow-offnetwork",
                false));
  }

  @Test
  void affiliationsAndTheStreamLimit() {
    Profile profile =
        alice
            .rel14Profile()
            .append(
                "OnNetwork",
                "<ImplicitAffiliations><entry><uri-entry> sip:crew@example.com </uri-entry></entry></ImplicitAffiliations>");
    admin.put(alice.document(), profile.action("allow-unlimited-video-streams", false));
    assertThat(admin.get(active).json().getMap(""))
        .containsEntry("implicitAffiliations", List.of("sip:crew@example.com"))
        .containsEntry("maxSimultaneousVideoStreams", 4);
    admin.put(alice.document(), profile.action("allow-unlimited-video-streams", true));
    assertThat(admin.get(active).json().getMap(""))
        .containsEntry("maxSimultaneousVideoStreams", null);
  }

  private static String rule(String id, String conditions, String actions) {
    return "<cp:rule id='"
        + id
        + "'><cp:conditions>"
        + conditions
        + "</cp:conditions><cp:actions>"
        + actions
        + "</cp:actions></cp:rule>";
  }
}
