package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.StoreSettings;
import org.mcvideo.xdms.store.Store;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.User;

/** What can be run of the compose files with no container engine. */
@Tag("faults")
class BalancerTest {
  @TempDir Path directory;

  @Test
  void composeFilesAreYamlThatNamesRealSettings() throws IOException {
    YAMLMapper yaml = new YAMLMapper();
    assertThat(yaml.readTree(new File("docker/compose.yaml")).at("/services/xdms").isObject())
        .isTrue();
    JsonNode cluster = yaml.readTree(new File("docker/compose.cluster.yaml"));
    Map<String, String> environment = new HashMap<>();
    cluster
        .at("/x-server/environment")
        .properties()
        .forEach(entry -> environment.put(entry.getKey(), entry.getValue().asText()));
    StoreSettings store = Settings.load(null, environment, Map.of()).store();
    assertThat(List.of(store.url(), store.user(), store.password())).allMatch(Optional::isPresent);
    assertThat(cluster.at("/services/balancer/environment").fieldNames())
        .toIterable()
        .containsOnly("LISTEN", "NODE_1", "NODE_2");
  }

  @Test
  void haproxyRoutesAroundAKilledNode() throws IOException {
    try (Postgres database = Postgres.startIn(directory);
        Node one = new Node(directory.resolve("one"), Postgres.environment(database));
        Node two = new Node(directory.resolve("two"), Postgres.environment(database));
        Load load = new Load()) {
      String address = "127.0.0.1:" + Ports.free();
      Endpoint front = new Endpoint("http://" + address, one.endpoint().token());
      Process haproxy = haproxy(address, one, two);
      try {
        Await.until(() -> front.readiness() == 200);
        load.start(front);
        load.await(200, 200);
        one.kill();
        load.await(200, 200);
        load.stop();
        load.verify(front);
        assertThat(load.writeStatuses()).isSubsetOf(200, 201, 502, Answer.NONE);
        try (Store store = two.openStore()) {
          load.report("Kill of one node behind HAProxy", load.audit(store));
        }

        // Once no node is ready, it is still a node that answers, and not HAProxy.
        database.crash();
        Await.until(() -> log().contains("backend 'ready' has no server available"));
        assertThat(front.get(User.unique("reader")).body()).contains("The store is not available.");
      } finally {
        haproxy.destroyForcibly().onExit().join();
      }
    }
  }

  private Process haproxy(String address, Node one, Node two) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("/usr/sbin/haproxy", "-db", "-f", "docker/haproxy.cfg")
            .redirectErrorStream(true)
            .redirectOutput(directory.resolve("haproxy.log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "LISTEN",
                address,
                "NODE_1",
                URI.create(one.endpoint().origin()).getAuthority(),
                "NODE_2",
                URI.create(two.endpoint().origin()).getAuthority()));
    return builder.start();
  }

  private String log() {
    return Host.run("cat", directory.resolve("haproxy.log"));
  }
}
