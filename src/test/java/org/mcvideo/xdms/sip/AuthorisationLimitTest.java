package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcvideo.xdms.sip.Handset.assertWarns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Examples;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Race;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.TestServer;

/** TS 24.281 clause 7.3.2, step 2a, and clause 7.3.3, step 3a. */
class AuthorisationLimitTest {
  private static final String GLOBAL = "org.3gpp.mcvideo.service-config/global/";
  private static final String STANDARD = "mcvideo-service-config.xml";
  private static final int PORT = Ports.free();
  @RegisterExtension static final TestServer SERVER = SipPeer.serve(new TestServer(), PORT);

  private final Handset handset = Handset.of(SERVER, PORT);
  private final List<String> configured = new ArrayList<>();

  @AfterEach
  void removeConfigurations() {
    configured.forEach(path -> SERVER.asAdmin().delete(path).hasStatus(200));
  }

  @Test
  void takesEachSourceInItsOrder() {
    assertThat(admitted(profile -> profile)).as("no limit").isEqualTo(6);
    configure("any-name.xml", 1);
    assertThat(admitted(profile -> profile)).as("the only global document").isEqualTo(1);
    configure("another.xml", 1);
    assertThat(admitted(profile -> profile)).as("neither of two").isEqualTo(6);
    configure(STANDARD, 2);
    configure("Police/" + STANDARD, 1);
    assertThat(admitted(profile -> profile)).as("the standard name").isEqualTo(2);
    configure("Fire%20&%20Rescue/any-name.xml", 3);
    assertThat(admitted(profile -> profile)).as("the organisation's").isEqualTo(3);
    configure("Fire%20&%20Rescue/" + STANDARD, 4);
    assertThat(admitted(profile -> profile)).as("its standard name").isEqualTo(4);
    assertThat(admitted(profile -> limited(profile, 5))).as("the profile's own").isEqualTo(5);
  }

  @Test
  void holdsAUserWithNoProfileToTheGlobalLimit() {
    configure(STANDARD, 1);
    handset.register().hasStatus(200);
    assertWarns(handset.client("two").register(), 486, Handset.TOO_MANY);
    assertWarns(handset.client("two").publish(), 486, Handset.TOO_MANY);
  }

  @Test
  void holdsAClientThatHasNotChosenToTheMostGenerousProfile() {
    handset.store("day", limited(handset.user().profile(), 1));
    handset.store("night", limited(handset.user().profile().index(2), 2));
    handset.register().hasStatus(200);
    handset.client("two").register().hasStatus(200);
    assertWarns(handset.client("three").register(), 486, Handset.TOO_MANY);
  }

  @Test
  void countsAReturningClientOnceAndFreesItsPlaceAtLogOff() {
    handset.store("profile", limited(handset.user().profile(), 1));
    handset.register().hasStatus(200);
    handset.publish().hasStatus(200);
    Handset moved = handset.under("sip:moved@example.com");
    SipMessage granted = moved.publish().hasStatus(200);
    assertWarns(handset.client("two").publish(), 486, Handset.TOO_MANY);
    moved.republish(granted, 0).hasStatus(200);
    handset.client("two").publish().hasStatus(200);
  }

  @Test
  void freesAPlaceAtExpiry() {
    handset.store("profile", limited(handset.user().profile(), 1));
    handset.register(request -> request.with("Expires", "1")).hasStatus(200);
    Await.until(() -> handset.bound("clientId").isEmpty());
    handset.client("two").publish(request -> request.with("Expires", "1")).hasStatus(200);
    Await.until(() -> handset.bound("clientId").isEmpty());
    assertThat(handset.register().hasStatus(200).body()).isEmpty();
  }

  @Test
  void holdsUnderConcurrentRequestsThroughTwoNodes() {
    String url = Database.POSTGRESQL.newUrl();
    int port = Ports.free();
    try (TestServer one = SipPeer.serve(new TestServer(), port).with("store.url", url).start()) {
      int otherPort = Ports.free();
      try (TestServer two =
          SipPeer.serve(new TestServer(), otherPort).with("store.url", url).start()) {
        for (int round = 0; round < 3; round++) {
          Handset first = Handset.of(one, port);
          first.store("profile", limited(first.user().profile(), 3));
          List<Handset> nodes = List.of(first, first.through(two, otherPort));
          List<Integer> statuses =
              Race.of(
                  12,
                  runner -> {
                    Handset client = nodes.get(runner % 2).client("client-" + runner);
                    return (runner % 4 < 2 ? client.register() : client.publish()).status();
                  });
          assertThat(statuses)
              .containsOnly(200, 486)
              .filteredOn(status -> status == 200)
              .hasSize(3);
          assertThat(nodes.get(1).bound("clientId")).hasSize(3).isEqualTo(first.bound("clientId"));
        }
      }
    }
  }

  /** How many of six clients of a new user get in. */
  private static long admitted(UnaryOperator<Profile> change) {
    Handset first = Handset.of(SERVER, PORT);
    first.store(
        "profile",
        change.apply(
            first.user().profile().set("MissionCriticalOrganization", "Fire &amp; Rescue")));
    return IntStream.range(0, 6)
        .filter(n -> first.client("client-" + n).publish().status() == 200)
        .count();
  }

  private static Profile limited(Profile profile, int limit) {
    return profile.append(
        "OnNetwork",
        "<anyExt><user-max-simultaneous-authorizations>"
            + limit
            + "</user-max-simultaneous-authorizations></anyExt>");
  }

  private void configure(String path, int limit) {
    String document =
        Examples.text(STANDARD).replace("authorizations>2<", "authorizations>" + limit + "<");
    SERVER
        .asAdmin()
        .put(GLOBAL + path, "application/vnd.3gpp.mcvideo-service-config+xml", document)
        .hasStatus(201);
    configured.add(GLOBAL + path);
  }
}
