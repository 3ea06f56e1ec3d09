package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.User;

/** A device that subscribed once hears of each change, whichever nodes are killed meanwhile. */
@Tag("faults")
class SubscriberKillTest {
  private static final int DEVICES = 200;
  private static final int KILLS = 10;
  private static final Duration TAKEOVER = Duration.ofSeconds(30);

  @TempDir Path directory;

  private final int[] ports = {Ports.free(), Ports.free()};
  private final Node[] nodes = new Node[2];
  private final List<Device> devices = new ArrayList<>();
  private final Map<Device, String> etags = new HashMap<>();
  private final Random random = new Random(5875);
  private int writes;

  @AfterEach
  void stop() throws IOException {
    for (Node node : nodes) {
      if (node != null) {
        node.close();
      }
    }
    for (Device device : devices) {
      device.close();
    }
  }

  @Test
  void onTwoPostgresNodes() throws IOException {
    try (Postgres database = Postgres.startIn(directory);
        Kamailio core = new Kamailio(directory)) {
      Map<String, String> store = Postgres.environment(database);
      start(0, store);
      start(1, store);
      for (int i = 0; i < DEVICES; i++) {
        int node = i % 2;
        switch (i % 3) {
          case 0 -> subscribe("UDP", direct(node), node);
          case 1 -> subscribe("TCP", direct(node), node);
          default -> subscribe("UDP", core.address, node);
        }
      }
      awaitCurrent(Instant.now());

      for (int kill = 0; kill < KILLS; kill++) {
        int victim = kill % 2;
        change(20, 1 - victim);
        nodes[victim].kill();
        start(victim, store);
        change(20, 1 - victim);
        nodes[victim].endpoint();
      }
      awaitCurrent(Instant.now());

      int victim = servedBy(0) >= servedBy(1) ? 0 : 1;
      long orphans = servedBy(victim);
      nodes[victim].kill();
      Instant death = Instant.now();
      change(DEVICES, 1 - victim);
      awaitCurrent(death);
      assertThat(servedBy(1 - victim)).isEqualTo(DEVICES);
      System.out.printf(
          "%d subscribers, %d writes, %d restarts; then %d dialogs taken over in %d ms%n",
          DEVICES, writes, KILLS, orphans, Duration.between(death, Instant.now()).toMillis());
    }
  }

  @Test
  void onSqlite() throws IOException {
    start(0, Map.of());
    for (int i = 0; i < 20; i++) {
      subscribe(i % 2 == 0 ? "UDP" : "TCP", direct(0), 0);
    }
    // The second change waits for the interval, so the kill comes before its NOTIFY.
    change(10, 0);
    change(20, 0);
    nodes[0].kill();
    start(0, Map.of());
    nodes[0].endpoint();
    awaitCurrent(Instant.now());
    change(20, 0);
    awaitCurrent(Instant.now());
  }

  private void start(int node, Map<String, String> store) throws IOException {
    Map<String, String> environment = new HashMap<>(store);
    environment.put("XDMS_SIP_HOST", "127.0.0.1");
    environment.put("XDMS_SIP_PORT", String.valueOf(ports[node]));
    environment.put("XDMS_SIP_TRUSTED_PEERS", Kamailio.HOST);
    environment.put("XDMS_SIP_NOTIFY_INTERVAL", "1s");
    nodes[node] = new Node(directory.resolve("node" + node), environment);
  }

  private InetSocketAddress direct(int node) {
    return new InetSocketAddress("127.0.0.1", ports[node]);
  }

  private void subscribe(String transport, InetSocketAddress hop, int node) throws IOException {
    Device device = new Device(User.unique("device"), "127.0.0.1", transport);
    devices.add(device);
    write(device, nodes[node].endpoint());
    device.subscribe(hop, ports[node], nodes[node].token(device.user));
  }

  /** Changes the profiles of so many devices, chosen at random. */
  private void change(int count, int node) {
    Endpoint server = nodes[node].endpoint();
    Collections.shuffle(devices, random);
    devices.subList(0, count).forEach(device -> write(device, server));
  }

  private void write(Device device, Endpoint server) {
    Answer answer =
        server.put(device.user, device.user.profile().set("Name", "N" + ++writes).xml());
    assertThat(answer.isSuccess()).as("%s", answer).isTrue();
    etags.put(device, answer.etag());
  }

  private void awaitCurrent(Instant since) {
    Instant end = since.plus(TAKEOVER);
    Await.until(TAKEOVER.multipliedBy(2), () -> behind().isEmpty() || Instant.now().isAfter(end));
    assertThat(devices).flatMap(Device::faults).isEmpty();
    assertThat(behind()).as("devices that were not told their current ETag").isEmpty();
  }

  private List<Device> behind() {
    return devices.stream().filter(device -> !device.etag().equals(etags.get(device))).toList();
  }

  private long servedBy(int node) {
    return devices.stream().filter(device -> device.isServedBy(ports[node])).count();
  }
}
