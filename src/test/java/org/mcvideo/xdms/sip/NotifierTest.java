package org.mcvideo.xdms.sip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcvideo.xdms.sip.Subscriber.step;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Certificate;
import org.mcvideo.xdms.testing.Database;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Subscriptions under settings of their own: the rate, trust, the bound, nodes, stopping, TLS. */
class NotifierTest {
  private final int port = Ports.free();
  private final TestServer server = SipPeer.serve(new TestServer(), port);
  private final User alice = User.unique("alice");
  private final String document = alice.document();

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void theFirstChangeGoesAtOnceAndTheNextWaitsUntilAStop() {
    server.with("sip.notify-interval", "1h").start();
    try (SipPeer peer = SipPeer.connect("TCP", port)) {
      Subscriber subscriber = subscribe(peer).hears();
      String first = put(server, 1);
      subscriber.hears(step(document, "", first));
      Subscriber witness = subscribe(peer).hears(step(document, "", first));
      String second = put(server, 2);
      witness.hears(step(document, first, second));
      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::stop);
      subscriber.endsWith("deactivated");
      witness.endsWith("deactivated");
      stopped.join();
    }
  }

  @Test
  void aBurstIsCoalesced() {
    server.with("sip.notify-interval", "300ms").start();
    try (SipPeer peer = SipPeer.connect("TCP", port)) {
      Subscriber subscriber = subscribe(peer).hears();
      String first = put(server, 1);
      // Unanswered, it keeps the burst together however slow the writes are.
      SipMessage held = subscriber.unanswered();
      String last = IntStream.rangeClosed(2, 6).mapToObj(n -> put(server, n)).toList().get(4);
      peer.answer(held, 200);
      subscriber.hears(step(document, first, last));
      subscriber.refresh(0).hasStatus(200);
      subscriber.endsWith("timeout");
    }
  }

  @Test
  void anUntrustedPeerNeedsATokenAndIsNotifiedOnlyAtItsOwnAddress() {
    server.without("sip.trusted-peers").start();
    try (SipPeer peer = SipPeer.connect("UDP", port)) {
      peer.exchange(Subscriber.request(peer, alice, document)).hasStatus(403);
      try (SipPeer other = SipPeer.connect("UDP", port)) {
        Subscriber subscriber =
            new Subscriber(
                    peer,
                    Subscriber.request(peer, alice)
                        .with(
                            "Contact",
                            "<sip:" + other.address().replace("127.0.0.1", "localhost") + ">")
                        .carrying(
                            SipRequest.info("mcvideo", server.token(alice.xui(), false), "c"),
                            Subscriber.list(document)))
                .hears();
        subscriber.refresh(0).hasStatus(200);
        subscriber.endsWith("timeout");
      }
    }
  }

  @Test
  void theNumberIsBoundedAndThoseWhoRefuseOrAreGoneMakeRoom() {
    server.with("sip.max-subscriptions", "1").start();
    try (SipPeer peer = SipPeer.connect("TCP", port)) {
      SipMessage first = subscribe(peer).unanswered();
      peer.exchange(Subscriber.request(peer, alice, document))
          .hasStatus(503)
          .hasHeader("Retry-After", "60");
      peer.answer(first, 481);
      Await.until(() -> holds(0));
      subscribe(peer).hears();
      assertThat(holds(1)).isTrue();
    }
    AtomicInteger version = new AtomicInteger();
    Await.until(
        Duration.ofMinutes(1),
        () -> !put(server, version.incrementAndGet() % 200).isEmpty() && holds(0));
  }

  @Test
  void aWriteOnAnotherNodeIsNotified() {
    String url = Database.POSTGRESQL.newUrl();
    server.with("store.url", url).start();
    try (TestServer other = new TestServer().with("store.url", url).start();
        SipPeer peer = SipPeer.connect("TCP", port)) {
      subscribe(peer).hears().hears(step(document, "", put(other, 1)));
    }
  }

  @Test
  void tlsFollowsARenewedKeyAndKeepsItsSubscribers(@TempDir Path directory) throws Exception {
    Certificate old = Certificate.selfSigned("old.example", "EC");
    Certificate renewed = Certificate.selfSigned("new.example", "RSA");
    old.writePem(directory).forEach(server::with);
    server.without("sip.port").with("sip.tls-port", "" + port).start();
    SSLSocketFactory client = Certificate.client(null, old, renewed).getSocketFactory();
    try (Socket silent = new Socket("127.0.0.1", port);
        SipPeer peer = SipPeer.over(client.createSocket("127.0.0.1", port))) {
      Subscriber subscriber = subscribe(peer).hears();
      assertThat(subscriber.response().header("Contact")).contains("transport=tls");
      assertThat(presents(client, old)).isTrue();
      renewed.writePem(directory);
      Await.until(() -> presents(client, renewed));
      try (SipPeer later = SipPeer.over(client.createSocket("127.0.0.1", port))) {
        subscribe(later).hears();
      }
      subscriber.refresh(0).hasStatus(200);
      subscriber.endsWith("timeout");
      server.stop();
      silent.setSoTimeout(20_000);
      assertThat(silent.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void aRemovalIsToldOnceAFailedStoreIsBack() throws SQLException {
    server.with("sip.notify-interval", "1ms").start();
    String first = put(server, 1);
    try (SipPeer peer = SipPeer.connect("TCP", port);
        Connection database =
            DriverManager.getConnection(
                "jdbc:sqlite:" + server.dataDirectory().resolve("xdms.db"))) {
      Subscriber subscriber = subscribe(peer);
      SipMessage held = subscriber.unanswered();
      server.asAdmin().delete(document).hasStatus(200);
      database.createStatement().execute("ALTER TABLE documents RENAME TO away");
      peer.answer(held, 200);
      Await.until(
          () -> !server.asAdmin().get("/metrics").text().contains("xdms_store_failures_total 0.0"));
      database.createStatement().execute("ALTER TABLE away RENAME TO documents");
      subscriber.hears(step(document, first, ""));
    }
  }

  @Test
  void anUntrustedPeerCannotMoveWhatATrustedOneOpened() throws IOException {
    server.start();
    try (SipPeer core = SipPeer.connect("TCP", port);
        SipPeer stranger =
            SipPeer.over(new Socket("127.0.0.1", port, InetAddress.getByName("127.0.0.2"), 0))) {
      SipRequest request = Subscriber.request(core, alice, document);
      Subscriber subscriber = new Subscriber(core, request).hears();
      stranger.exchange(Subscriber.request(stranger, alice, document)).hasStatus(403);
      stranger
          .exchange(
              stranger
                  .following(request, subscriber.response())
                  .with("Contact", "<sip:" + stranger.address() + ">")
                  .with("CSeq", "900 SUBSCRIBE")
                  .carrying())
          .isRefused(403, "token");
      subscriber.refresh(600).hasStatus(200);
      subscriber.hears();
    }
  }

  private boolean presents(SSLSocketFactory client, Certificate expected) {
    try (SSLSocket socket = (SSLSocket) client.createSocket("127.0.0.1", port)) {
      return socket.getSession().getPeerCertificates()[0].equals(expected.leaf());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean holds(int count) {
    return server
        .asAdmin()
        .get("/metrics")
        .hasStatus(200)
        .text()
        .contains("xdms_sip_subscriptions " + count + ".0");
  }

  private Subscriber subscribe(SipPeer peer) {
    return new Subscriber(peer, Subscriber.request(peer, alice, document));
  }

  private String put(TestServer node, int version) {
    return node.asAdmin().put(document, alice.profile().presentationPriority("" + version)).etag();
  }
}
