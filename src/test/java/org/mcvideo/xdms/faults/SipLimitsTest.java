package org.mcvideo.xdms.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Client;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.ServerProcess;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.User;

/**
 * With a heap of 256 MiB, whoever takes too much is refused, and the others are served. Each case
 * has its own address, and keeps what it took while the later ones run.
 */
@Tag("faults")
class SipLimitsTest {
  private static final int PORT = Ports.free();
  private static final List<SipPeer> PEERS = new ArrayList<>();

  private static ServerProcess server;

  @BeforeAll
  static void start(@TempDir Path directory) throws IOException {
    server =
        new ServerProcess(
            directory,
            Map.of(
                "XDMS_SIP_HOST",
                "127.0.0.1",
                "XDMS_SIP_PORT",
                String.valueOf(PORT),
                // The only limit that is not at its default, which would take too long to reach.
                "XDMS_SIP_SUBSCRIPTIONS_PER_ADDRESS",
                "500"),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmx256m");
    server.origin();
  }

  @AfterAll
  static void stop() {
    PEERS.forEach(SipPeer::close);
    server.close();
  }

  @Test
  void oneUserWithManyNodeSelectors() throws IOException {
    User user = User.unique("selective");
    exceed("sip.subscriptions-per-user", "127.0.0.4", 330, () -> user, SipLimitsTest::nodes);
  }

  @Test
  void oneUserWithManySubscriptions() throws IOException {
    User user = User.unique("eager");
    exceed("sip.subscriptions-per-user", "127.0.0.5", 330, () -> user, SipLimitsTest::profile);
  }

  @Test
  void oneAddressWithManyUsers() throws IOException {
    exceed(
        "sip.subscriptions-per-address",
        "127.0.0.6",
        550,
        () -> User.unique("crowd"),
        SipLimitsTest::profile);
  }

  @Test
  void oneAddressWithManyUsersNodeSelectors() throws IOException {
    exceed(
        "sip.subscription-heap-percent",
        "127.0.0.7",
        330,
        () -> User.unique("crowd"),
        SipLimitsTest::nodes);
  }

  @Test
  void oneAddressWithManyConnections() throws IOException {
    int refused = 0;
    for (int i = 0; i < 5_060; i++) {
      try {
        SipPeer peer = connect("127.0.0.8");
        peer.exchange(peer.request("OPTIONS", "sip:many@example.com")).hasStatus(200);
      } catch (UncheckedIOException closed) {
        assertThat(closed.getCause()).isNotInstanceOf(SocketTimeoutException.class);
        refused++;
      }
    }
    assertThat(refused).isEqualTo(60);
    assertThat(refusals("connections")).isEqualTo(refused);
    assertThat(server.log()).contains("127.0.0.8 has its whole share of SIP connections");
    othersAreServed();
  }

  /** Each request gets an answer, and each refusal names the limit and is counted. */
  private static void exceed(
      String limit,
      String from,
      int count,
      Supplier<User> users,
      Function<User, Stream<String>> uris)
      throws IOException {
    SipPeer peer = connect(from);
    double before = refusals(limit);
    int refused = 0;
    for (int i = 0; i < count; i++) {
      User user = users.get();
      SipMessage response =
          peer.exchange(
              Device.asking(
                  peer.request("SUBSCRIBE", user.xui()),
                  server.token(user.xui(), false),
                  uris.apply(user)));
      if (response.status() == 200) {
        peer.notification();
      } else {
        response.isRefused(486, limit);
        refused++;
      }
    }
    System.out.printf("%s refused %d of %d from %s%n", limit, refused, count, from);
    assertThat(refused).isBetween(1, count - 1);
    assertThat(refusals(limit) - before).isEqualTo(refused);
    assertThat(server.log()).contains("has its share of subscriptions");
    othersAreServed();
  }

  private static void othersAreServed() throws IOException {
    Endpoint http = new Endpoint(server.origin(), server.token("admin", true));
    for (String transport : List.of("UDP", "TCP")) {
      User user = User.unique("other");
      try (Device device = new Device(user, "127.0.0.2", transport)) {
        String first = http.put(user, user.profile().xml()).etag();
        device.subscribe(
            new InetSocketAddress("127.0.0.1", PORT), PORT, server.token(user.xui(), false));
        Await.until(() -> device.etag().equals(first));
        Answer change = http.put(user, user.profile().set("Name", "Changed").xml());
        assertThat(change.status()).isEqualTo(200);
        Await.until(() -> device.etag().equals(change.etag()));
      }
    }
    assertThat(http.readiness()).isEqualTo(200);
    assertThat(server.log()).doesNotContain("OutOfMemoryError");
  }

  private static double refusals(String limit) {
    return Client.of(server.origin(), "/")
        .bearer(server.token("admin", true))
        .get("metrics")
        .hasStatus(200)
        .text()
        .lines()
        .filter(line -> line.contains("_refused_total{limit=\"" + limit + "\"}"))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  private static Stream<String> profile(User user) {
    return Stream.of(user.document());
  }

  private static Stream<String> nodes(User user) {
    return IntStream.rangeClosed(1, 256).mapToObj(n -> user.node("Common%5B" + n + "%5D"));
  }

  private static SipPeer connect(String from) throws IOException {
    SipPeer peer = SipPeer.over(new Socket("127.0.0.1", PORT, InetAddress.getByName(from), 0));
    PEERS.add(peer);
    return peer;
  }
}
