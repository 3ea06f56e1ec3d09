package org.mcvideo.xdms.fleet.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcvideo.xdms.client.Server;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Command;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.GroupDocument;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

class AuditTest {
  private static final String AUDIT = "/api/v1/audit?";
  private static final String CREW = "sip:crew@example.com";
  private static final String INITIAL =
      "org.3gpp.mcptt.ue-init-config/global/DEFAULT-MCPTT-INITIAL-UE.xml";
  private static final String OTHER =
      "<entry index='1'><uri-entry>sip:other@example.com</uri-entry></entry>";

  private final User ann = new User("sip:ann@example.com");
  private final User ben = new User("sip:ben@example.com");
  private final User cop = new User("sip:cop@example.com");
  private final User dan = new User("sip:dan@example.com");
  private final User absent = new User("sip:unassigned@example.com");

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource(Database.class)
  void eachKindIsFoundUntilItIsMended(Database database) throws IOException {
    Path settings =
        Files.writeString(
            directory.resolve("xdms.yaml"), "store:\n  url: '" + database.newUrl() + "'\n");
    try (TestServer server = new TestServer().withFile(settings).start()) {
      Client admin = server.asAdmin();
      admin.put(ann.document(), ann.profile()).hasStatus(201);
      assertThat(server.command("audit").succeeds()).contains("Nothing found");

      breakThings(admin);
      assertThat(admin.get(AUDIT + "limit=1").json().getMap("counts"))
          .isEqualTo(
              Map.of(
                  "not-listed",
                  1,
                  "outside-groups",
                  2,
                  "none-pre-selected",
                  1,
                  "no-default-profile",
                  1,
                  "warnings",
                  1));
      assertThat(all(admin, ""))
          .containsExactly(
              "none-pre-selected " + ann.xui(),
              "outside-groups " + ben.xui(),
              "outside-groups " + ben.xui(),
              "not-listed " + cop.xui(),
              "warnings " + dan.xui(),
              "no-default-profile null");
      assertThat(all(admin, "&group=" + CREW))
          .containsExactly(
              "not-listed " + cop.xui(),
              "not-in-profile " + dan.xui(),
              "not-in-profile " + absent.xui());
      Command audit = server.command("audit");
      audit.failsSaying("6 findings");
      assertThat(audit.out())
          .hasLineCount(6)
          .contains(
              cop.xui() + " has the group " + CREW, "'Station 4'", "profile 0 of " + absent.xui());
      admin.get(AUDIT + "after=nonsense").isRefused(400);

      Client fire = server.addChiefOf("Fire");
      assertThat(all(fire, ""))
          .hasSize(4)
          .noneMatch(line -> line.contains("cop") || line.contains("default"));
      assertThat(all(fire, "&group=" + CREW)).containsExactly("not-in-profile " + dan.xui());

      admin.put(ann.document(), ann.profile().preSelected()).hasStatus(200);
      admin.put(ben.document(), ben.profile()).hasStatus(200);
      admin.put(dan.document(), dan.profile()).hasStatus(200);
      admin.put(absent.document(), absent.profile().index(0)).hasStatus(201);
      GroupDocument crew = new GroupDocument(CREW, List.of(ann, ben, cop, dan, absent));
      crew.putAt(admin, crew.byId()).hasStatus(200);
      assertThat(server.command("audit").succeeds()).contains("Nothing found");
      server.command("audit", "--group", CREW).succeeds();
    }
  }

  private void breakThings(Client admin) throws IOException {
    GroupDocument crew = new GroupDocument(CREW, List.of(ann, ben, dan, absent));
    crew.putAt(admin, crew.byId()).hasStatus(201);
    admin.put(ann.document("second"), ann.profile().index(2)).hasStatus(201);
    Profile stray =
        ben.profile()
            .append("OnNetwork", "<ImplicitAffiliations>" + OTHER + "</ImplicitAffiliations>")
            .append(
                "MCVideo-group-call",
                "<EmergencyCall><MCVideoGroupInitiation>"
                    + OTHER
                    + "</MCVideoGroupInitiation></EmergencyCall>");
    admin.put(ben.document(), stray).hasStatus(201);
    admin
        .put(cop.document(), cop.profile().set("MissionCriticalOrganization", "Police"))
        .hasStatus(201);
    admin.put(dan.document(), dan.profile().replace(CREW, "Station 4")).hasStatus(201);
    admin
        .put(
            INITIAL,
            "application/vnd.3gpp.mcptt-ue-init-config+xml",
            Files.readAllBytes(Path.of("docs/examples/ue-init-config.xml")))
        .hasStatus(201);
  }

  /** Each finding's kind and user, from the smallest pages. */
  private static List<String> all(Client client, String query) {
    List<String> found = new ArrayList<>();
    for (String after = ""; after != null; ) {
      JsonPath page = client.get(AUDIT + "limit=1" + query + after).hasStatus(200).json();
      page.<Map<String, String>>getList("findings")
          .forEach(finding -> found.add(finding.get("kind") + " " + finding.get("user")));
      String next = page.getString("next");
      after = next == null ? null : "&after=" + Server.encode(next);
    }
    return found;
  }
}
