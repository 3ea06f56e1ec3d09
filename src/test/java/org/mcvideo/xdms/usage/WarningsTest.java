package org.mcvideo.xdms.usage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What earns a warning, and which warnings strict mode turns into refusals. */
final class WarningsTest {

  @ParameterizedTest
  @ValueSource(strings = {"current", "Rel-14", "MCPTT", "MCData"})
  void examplesEarnNone(String vocabulary) {
    Profile.of(vocabulary).assertClean();
    Profile.of(vocabulary).strictly().assertClean();
  }

  @Test
  void anotherProjectsProfileEarnsNone() throws IOException {
    Path sample = Path.of("../shared/samples/cims/mcvideo-user-profile.xml");
    assumeTrue(Files.exists(sample), "The samples are not in ../shared/samples");
    String text = Files.readString(sample);
    Profile.current().edit(xml -> text).storedFor("tel:+82510002001").strictly().assertClean();
  }

  @ParameterizedTest
  @CsvSource({
    "MCPTT, MCPTTUserID",
    "MCData, MCDataUserID",
    "current, Common",
    "current, MCVideoUserID",
    "Rel-14, Common",
    "Rel-14, MCVideoUserID",
    "Rel-14, UserAlias",
    "Rel-14, alias-entry",
    "Rel-14, MissionCriticalOrganization",
    "Rel-14, NotifyList",
    "Rel-14, CatList",
    "Rel-14, ReceptionPriority",
    "Rel-14, MCVideoGroupInfo",
    "Rel-14, MaxAffiliationsNc2",
    "Rel-14, MaxTimeSingleTransmit"
  })
  void expectsAnElement(String vocabulary, String element) {
    assertWarnsUnlessStrict(Profile.of(vocabulary).remove(element), element);
  }

  @ParameterizedTest
  @ValueSource(strings = {"GMS-App-Serv-Id", "IdMS-Token-Endpoint"})
  void expectsAnEntryInARel14List(String list) {
    assertWarnsUnlessStrict(Profile.rel14().set(list, ""), list, "entry");
  }

  @ParameterizedTest
  @ValueSource(strings = {"PresenceStatus", "RemoteGroupChange", "MandatoryReceiveGroups"})
  void letsAnOptionalRel14ListBeEmpty(String list) {
    Profile.rel14().add("OnNetwork", "<" + list + "/>").strictly().assertClean();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Common", "OnNetwork", "OffNetwork", "entry"})
  void expectsAnIndexInRel14Only(String element) {
    String indexed = "<" + element + " index=\"1\"";
    assertWarnsUnlessStrict(Profile.rel14().replace(indexed, "<" + element), element, "index");
    Profile.current().replace(indexed, "<" + element).assertClean();
  }

  @Test
  void expectsAGroupOffTheNetworkToo() {
    String empty = "<OffNetwork index='2'><User-Info-ID>0A1B2C3D4E5F</User-Info-ID></OffNetwork>";
    Profile profile = Profile.rel14().add("mcvideo-user-profile", empty);
    assertWarnsUnlessStrict(profile, "OffNetwork", "MCVideoGroupInfo");
    assertThat(profile.warnings().get(0).line()).isEqualTo(profile.lineOf(empty));
  }

  @ParameterizedTest
  @CsvSource({
    "current, Name ProfileName Pre-selected-indication UserAlias PrivateCall MCVideo-group-call",
    "current, MissionCriticalOrganization MaxAffiliationsN2 OnNetwork OffNetwork cp:ruleset",
    "Rel-14, Name ProfileName Pre-selected-indication ParticipantType entry catentry",
    "Rel-14, ImplicitAffiliations MaxSimultaneousVideoStreams OnNetwork OffNetwork"
  })
  void doesNotMissAnOptionalElement(String vocabulary, String elements) {
    assertThat(elements.split(" "))
        .allSatisfy(element -> Profile.of(vocabulary).remove(element).strictly().assertClean());
  }

  @Test
  void oneCommonWithTheUserIdIsEnoughInTheCurrentVocabulary() {
    String second = "<Common index='2'><ParticipantType>Driver</ParticipantType></Common>";
    Profile.current().add("mcvideo-user-profile", second).assertClean();
  }

  @Test
  void aProfileThatFitsBothVocabulariesCountsAsCurrent() {
    Profile.holding(
            "<Status>true</Status><Common><UserAlias/><UserAlias/>"
                + "<MCVideoUserID><uri-entry>sip:alice@example.com</uri-entry></MCVideoUserID></Common>")
        .strictly()
        .assertClean();
  }

  @ParameterizedTest
  @CsvSource({
    "MCPTT, allow-call-transfers, allow-call-transfer",
    "MCData, allow-offnetwork, allow-off-network",
    "current, allow-privat-call, allow-private-call",
    "current, allow-Regroup, allow-regroup",
    "current, allow-off-network, allow-offnetwork",
    "Rel-14, allow-offnetwork, allow-off-network",
    "Rel-14, allow-push-vidoe, allow-push-video"
  })
  void offersTheNearestNameForAnUnknownAction(String vocabulary, String unknown, String nearest) {
    String action = "<%s>true</%1$s>".formatted(unknown);
    for (String content : new String[] {action, "<anyExt>" + action + "</anyExt>"}) {
      Profile profile = Profile.of(vocabulary).add("cp:actions", content);
      assertWarnsUnlessStrict(profile, unknown, nearest);
      assertThat(profile.warnings().get(0).line()).isEqualTo(profile.lineOf(action));
    }
  }

  @Test
  void leavesAnotherNamespacesActionAlone() {
    String action = "<allow-drone xmlns='urn:example:vendor'>sometimes</allow-drone>";
    Profile.current().add("cp:actions", action).strictly().assertClean();
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "1", " true "})
  void saysThatAStreamLimitIsOverriddenEvenWhenStrict(String yes) {
    Profile profile = Profile.rel14().set("allow-unlimited-video-streams", yes).strictly();
    assertThat(profile.warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.message())
                  .contains("MaxSimultaneousVideoStreams", "allow-unlimited-video-streams");
              assertThat(warning.line()).isEqualTo(profile.lineOf("<MaxSimultaneousVideoStreams>"));
            });
    profile.remove("MaxSimultaneousVideoStreams").assertClean();
  }

  @Test
  void givesEveryWarningButPutsConstraintsFirst() {
    Profile profile =
        Profile.rel14().remove("CatList").remove("NotifyList").add("cp:actions", "<allow-all/>");
    assertThat(profile.warnings()).hasSize(3);
    assertThat(profile.set("ReceptionPriority", "256").strictly().constraintPhrase())
        .isEqualTo("ReceptionPriority value out of range");
  }

  private static void assertWarnsUnlessStrict(Profile profile, String... words) {
    assertThat(profile.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains(words));
    assertThat(profile.strictly().constraintPhrase()).contains(words);
  }
}
