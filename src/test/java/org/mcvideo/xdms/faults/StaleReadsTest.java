package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Profile;
import org.mcvideo.xdms.testing.Reply;
import org.mcvideo.xdms.testing.User;

/** A node with store.stale-reads loses its primary three times. Another node makes the changes. */
@Tag("faults")
class StaleReadsTest {
  private static final String STALE = "XDMS-Stale";

  /** Noticing a crash can take four of them, and a dozen requests must fit in the rest. */
  private static final int SECONDS = 15;

  private final User cached = User.unique("cached");
  private final User unread = User.unique("unread");
  private final User changed = User.unique("changed");
  private final User erased = User.unique("erased");
  private final User blocked = User.unique("blocked");
  private final Profile newer = changed.profile().profileName("newer");

  private Endpoint server;
  private Client admin;
  private Client device;
  private Client barred;

  @TempDir Path directory;

  @Test
  void servesFromAStandbyOrElseTheCacheUntilTheDurationEnds() throws IOException {
    try (Postgres primary = Postgres.startIn(directory);
        Postgres standby = primary.startStandby()) {
      Map<String, String> environment = new HashMap<>(Postgres.environment(primary, standby));
      environment.put("XDMS_STORE_STALE_READS", SECONDS + "s");
      try (Node node = new Node(directory, environment);
          Node other =
              new Node(
                  Files.createDirectory(directory.resolve("other")),
                  Postgres.environment(primary))) {
        server = node.endpoint();
        admin = client(server);
        device = client(new Endpoint(server.origin(), node.token(cached)));
        barred = client(new Endpoint(server.origin(), node.token(blocked)));
        fillAndChange(client(other.endpoint()), standby);
        other.kill();
        passesOverALaggingStandby(primary);
        recovers(node, primary, standby);
        readsACurrentStandby(primary, standby);
        forgetsAtAFailover(standby);
      }
    }
  }

  private void fillAndChange(Client elsewhere, Postgres standby) {
    for (User user : List.of(cached, unread, changed, erased, blocked)) {
      elsewhere.put(user.document(), user.profile()).hasStatus(201);
    }
    for (User user : List.of(cached, changed, erased, blocked)) {
      assertThat(admin.get(user.document()).hasStatus(200).headers(STALE)).isEmpty();
    }

    // The standby misses these changes, which the node learns of only by itself.
    standby.sql("SELECT pg_wal_replay_pause()");
    elsewhere.put(changed.document(), newer).hasStatus(200);
    elsewhere.delete("/api/v1/users/" + erased.xui()).hasStatus(200);
    elsewhere
        .put("/api/v1/blocks/" + blocked.xui(), "application/json", "{\"reason\":\"lost\"}")
        .hasStatus(201);
    barred.get(blocked.document()).hasStatus(403);
  }

  private void passesOverALaggingStandby(Postgres primary) {
    primary.crash();

    assertThat(age(device.get(cached.document()).hasBody(cached.profile()))).isLessThan(SECONDS);
    device.send("HEAD", cached.document()).hasStatus(200);
    for (User user : List.of(unread, changed, erased)) {
      admin.get(user.document()).hasStatus(503);
    }
    barred.get(blocked.document()).hasStatus(403);
    device.get(unread.document()).hasStatus(503);
    admin.put(cached.document(), cached.profile()).hasStatus(503);
    admin.get("/api/v1/users").hasStatus(503);
    assertThat(server.readiness()).isEqualTo(200);
    barred.get("/metrics").hasStatus(403);
    Await.until(() -> age(device.get(cached.document())) >= SECONDS * 2 / 3);
    assertThat(admin.get("/metrics").hasStatus(200).text())
        .containsPattern("xdms_stale_seconds [1-9]")
        .contains("xdms_store_standby_up 1.0");
    Await.until(() -> server.readiness() == 503);
    device.get(cached.document()).hasStatus(503);
  }

  private void recovers(Node node, Postgres primary, Postgres standby) {
    primary.start();
    standby.sql("SELECT pg_wal_replay_resume()");
    Await.until(() -> admin.put(cached.document(), cached.profile()).status() == 200);
    assertThat(device.get(cached.document()).hasStatus(200).headers(STALE)).isEmpty();
    assertThat(admin.get("/metrics").text())
        .contains(
            "xdms_store_outages_total 1.0", "xdms_stale_reads_total", "xdms_stale_seconds 0.0");
    assertThat(node.log())
        .contains("primary is away, so reads are stale", "primary is back", "A standby answers");
  }

  private void readsACurrentStandby(Postgres primary, Postgres standby) {
    Await.until(() -> primary.sql("SELECT state FROM pg_stat_replication").equals("streaming"));
    letTheFollowerCatchUp();
    primary.stop();
    Await.until(() -> admin.get(unread.document()).status() == 200);
    assertThat(age(admin.get(changed.document()).hasBody(newer))).isLessThan(SECONDS);
    admin.get(erased.document()).hasStatus(503);
    barred.get(blocked.document()).hasStatus(403);
    device.get(unread.document()).hasStatus(403);

    standby.crash();
    admin.get(changed.document()).hasBody(newer);
    assertThat(admin.get("/metrics").text()).contains("xdms_store_standby_up 0.0");
    admin.get(erased.document()).hasStatus(503);
  }

  private void forgetsAtAFailover(Postgres standby) {
    // A failover may have lost writes, so only what is read after it is kept.
    standby.start();
    standby.promote();
    Await.until(() -> admin.put(cached.document(), cached.profile()).status() == 200);
    letTheFollowerCatchUp();
    admin.get(erased.document()).hasStatus(404);
    device.get(cached.document()).hasStatus(200);
    standby.crash();
    assertThat(age(device.get(cached.document()).hasBody(cached.profile()))).isLessThan(SECONDS);
    admin.get(changed.document()).hasStatus(503);
  }

  /** A block takes a lease, which is longer than the feed's follower rests after a failure. */
  private void letTheFollowerCatchUp() {
    admin
        .put("/api/v1/blocks/" + blocked.xui(), "application/json", "{\"reason\":\"lost\"}")
        .hasStatus(200);
  }

  private static Client client(Endpoint endpoint) {
    return Client.of(endpoint.origin(), "/xcap-root/").bearer(endpoint.token());
  }

  private static int age(Reply reply) {
    return Integer.parseInt(reply.header(STALE));
  }
}
