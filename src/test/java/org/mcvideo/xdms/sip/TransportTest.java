package org.mcvideo.xdms.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcvideo.xdms.testing.Certificate;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.mcvideo.xdms.testing.TestServer;
import org.mcvideo.xdms.testing.User;

/** Transactions, codings, the choice of a hop, and each address's share of the connections. */
class TransportTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int PORT = Ports.free();
  private static TestServer server;
  private static Certificate proxy;

  private final User alice = User.unique("alice");

  @BeforeAll
  static void start(@TempDir Path directory) throws Exception {
    proxy = Certificate.selfSigned("proxy.example", "EC");
    Path authority = Files.writeString(directory.resolve("ca.pem"), proxy.chainPem());
    server =
        SipPeer.serve(new TestServer(), PORT)
            .with("sip.tls-ca", authority.toString())
            .with("sip.connections-per-address", "2")
            .start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void anUntrustedAddressHasItsShareOfConnectionsAndOthersAreServed() throws IOException {
    try (SipPeer first = SipPeer.over(from("127.0.0.2"));
        SipPeer second = SipPeer.over(from("127.0.0.2"));
        Socket third = from("127.0.0.2");
        SipPeer other = SipPeer.over(from("127.0.0.3"));
        SipPeer core1 = SipPeer.connect("TCP", PORT);
        SipPeer core2 = SipPeer.connect("TCP", PORT);
        SipPeer core3 = SipPeer.connect("TCP", PORT)) {
      assertThat(third.getInputStream().read()).isEqualTo(-1);
      for (SipPeer peer : List.of(first, second, other, core1, core2, core3)) {
        peer.exchange(peer.request("OPTIONS", alice.xui())).hasStatus(200);
      }
      assertThat(server.asAdmin().get("/metrics").text())
          .contains("xdms_sip_transport_refused_total{limit=\"connections\"} 1.0");
    }
  }

  @Test
  void whatIsNotUnderstoodGetsItsOwnStatus() {
    try (SipPeer peer = SipPeer.connect("UDP", PORT)) {
      peer.exchange(subscribe(peer).with("Require", "unknown"))
          .hasHeader("Unsupported", "unknown")
          .hasStatus(420);
      peer.exchange(peer.request("CANCEL", alice.xui())).hasStatus(481);
      peer.exchange(subscribe(peer).with("Content-Encoding", "br"))
          .hasStatus(415)
          .hasHeader("Accept-Encoding", "deflate");
      peer.exchange(subscribe(peer).with("Content-Encoding", "deflate")).isRefused(400, "deflate");
      peer.send(subscribe(peer).text().replaceFirst("sip:xdms", "im:xdms").getBytes(ISO_8859_1));
      peer.next(SipMessage::isResponse).hasStatus(416);
    }
  }

  @Test
  void aRepeatGetsTheSameAnswerAndAForkedCopyIsRefused() {
    try (SipPeer peer = SipPeer.connect("UDP", PORT)) {
      SipRequest request = subscribe(peer);
      String to = peer.exchange(request).hasStatus(200).header("To");
      peer.notification();
      peer.exchange(request).hasStatus(200).hasHeader("To", to);
      peer.exchange(request.with("Via", request.headers().get("Via") + "2")).hasStatus(482);
    }
  }

  @Test
  void aBodyIsInflatedWithinTheLimit() throws IOException {
    try (SipPeer peer = SipPeer.connect("TCP", PORT)) {
      deflated(peer, " ".repeat(70_000)).hasStatus(413);
      deflated(peer, "").hasStatus(200);
      peer.notification();
    }
  }

  @Test
  void aSilentContactPortGivesWayToTheSourcePort() throws IOException {
    try (SipPeer peer = SipPeer.connect("UDP", PORT);
        DatagramSocket silent = new DatagramSocket(0, LOOPBACK)) {
      silent.setSoTimeout(20_000);
      String before = "127.0.0.1:" + silent.getLocalPort();
      peer.exchange(
              subscribe(peer)
                  .with("Via", "SIP/2.0/UDP " + before + ";rport;branch=z9hG4bKnat")
                  .with("Contact", "<sip:" + before + ">"))
          .hasStatus(200);
      // The second is a retransmission.
      for (int copy = 0; copy < 2; copy++) {
        DatagramPacket packet = new DatagramPacket(new byte[6], 6);
        silent.receive(packet);
        assertThat(packet.getData()).asString().isEqualTo("NOTIFY");
      }
      peer.notification().hasHeader("CSeq", "1 NOTIFY");
    }
  }

  @Test
  void aLargeNotifyGoesByTcpWhereATrustedPeerTakesIt() throws IOException {
    int port = Ports.free();
    try (SipPeer peer = SipPeer.connect("UDP", PORT);
        ServerSocket listener = new ServerSocket(port, 1, LOOPBACK)) {
      peer.exchange(large(peer).with("Contact", "<sip:127.0.0.1:" + port + ">")).hasStatus(200);
      assertThat(notifiedAt(listener).header("Via")).startsWith("SIP/2.0/TCP");
    }
  }

  @Test
  void aLargeNotifyGoesByUdpWhereThePeerTakesNoTcp() throws IOException {
    try (SipPeer peer = SipPeer.connect("UDP", PORT);
        DatagramSocket contact = new DatagramSocket(Ports.free(), LOOPBACK)) {
      contact.setSoTimeout(20_000);
      peer.exchange(large(peer).with("Contact", "<sip:127.0.0.1:" + contact.getLocalPort() + ">"))
          .hasStatus(200);
      DatagramPacket packet = new DatagramPacket(new byte[8_000], 8_000);
      contact.receive(packet);
      assertThat(packet.getLength()).isGreaterThan(1_300);
    }
  }

  @Test
  void aRouteWithTlsIsCalledOnlyUnderTheNameInItsCertificate() throws Exception {
    try (SipPeer peer = SipPeer.connect("TCP", PORT);
        ServerSocket listener =
            Certificate.client(proxy, proxy)
                .getServerSocketFactory()
                .createServerSocket(0, 2, LOOPBACK)) {
      String rest = ":" + listener.getLocalPort() + ";transport=tls;lr>";
      peer.exchange(subscribe(peer).with("Record-Route", "<sip:localhost" + rest)).hasStatus(200);
      assertThat(notifiedAt(listener).header("Via")).startsWith("SIP/2.0/TLS");
      peer.exchange(subscribe(peer).with("Record-Route", "<sip:127.0.0.1" + rest)).hasStatus(200);
      assertThatThrownBy(() -> notifiedAt(listener)).isInstanceOf(UncheckedIOException.class);
    }
  }

  private SipRequest subscribe(SipPeer peer) {
    return Subscriber.request(peer, alice, alice.document());
  }

  /** The NOTIFY repeats the From. */
  private SipRequest large(SipPeer peer) {
    return subscribe(peer).with("From", "x".repeat(1_300) + " <" + alice.xui() + ">;tag=peer");
  }

  private SipMessage deflated(SipPeer peer, String padding) throws IOException {
    SipRequest request = subscribe(peer).with("Content-Encoding", "deflate");
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(body)) {
      out.write((request.body() + padding).getBytes(ISO_8859_1));
    }
    String text = request.with("Content-Length", "" + body.size()).text();
    peer.send(text.replace(request.body(), body.toString(ISO_8859_1)).getBytes(ISO_8859_1));
    return peer.next(SipMessage::isResponse);
  }

  private static SipMessage notifiedAt(ServerSocket listener) throws IOException {
    listener.setSoTimeout(20_000);
    try (SipPeer called = SipPeer.over(listener.accept())) {
      return called.notification();
    }
  }

  private static Socket from(String address) throws IOException {
    Socket socket = new Socket(LOOPBACK, PORT, InetAddress.getByName(address), 0);
    socket.setSoTimeout(20_000);
    return socket;
  }
}
