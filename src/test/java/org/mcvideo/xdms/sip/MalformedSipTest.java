package org.mcvideo.xdms.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.ServerProcess;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;

/** Bad SIP against a server in a small heap of its own, whose output is watched. */
class MalformedSipTest {
  private static final int PORT = Ports.free();
  private static final String SECRET = "sip:confidential@example.com";
  private static ServerProcess server;

  @BeforeAll
  static void start(@TempDir Path directory) throws Exception {
    server =
        new ServerProcess(
            directory,
            Map.of(
                "XDMS_SIP_PORT",
                "" + PORT,
                "XDMS_SIP_HOST",
                "127.0.0.1",
                "XDMS_LIMITS_IDLE_TIMEOUT",
                "2s"),
            "-Xmx96m",
            "-XX:TieredStopAtLevel=1");
    server.origin();
    Await.until(
        () -> {
          try (Socket probe = new Socket("127.0.0.1", PORT)) {
            return probe.isConnected();
          } catch (IOException notYet) {
            return false;
          }
        });
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @AfterEach
  void itStillServesAndHasPrintedNothingOfIt() {
    for (String transport : List.of("UDP", "TCP")) {
      try (SipPeer peer = SipPeer.connect(transport, PORT)) {
        peer.exchange(options(peer)).hasStatus(200);
      }
    }
    assertThat(server.log()).doesNotContain("confidential", "Exception", "Error", "gov.nist");
  }

  static Stream<Arguments> faults() {
    Stream<UnaryOperator<String>> lengths =
        Stream.of("-1", "70000", "2147483647", "99999999999999999999", SECRET, "", "9")
            .map(length -> text -> text.replace("Content-Length: 0", "Content-Length: " + length));
    Stream<UnaryOperator<String>> missing =
        Stream.of("Via", "From", "To", "Call-ID", "CSeq")
            .map(name -> text -> text.replaceFirst("(?m)^" + name + ":.*\r\n", ""));
    Stream<UnaryOperator<String>> others =
        Stream.of(
            text -> text.replace("1 OPTIONS", "1 INVITE"),
            text -> text.replace("1 OPTIONS", "99999999999999999999 OPTIONS"),
            text -> text.replace("From: <", "From: <<\"\0"),
            text -> text.replaceFirst("SIP/2.0/...", "SIP/2.0/SCTP"),
            text -> "\r\r\r\r" + SECRET + "\r\n\r\n");
    return Stream.of(lengths, missing, others)
        .flatMap(faults -> faults)
        .flatMap(fault -> Stream.of("UDP", "TCP").map(transport -> Arguments.of(transport, fault)));
  }

  @ParameterizedTest(name = "{index} over {0}")
  @MethodSource("faults")
  void aMalformedRequestIsRefusedOrDropped(String transport, UnaryOperator<String> fault)
      throws IOException {
    if (transport.equals("TCP")) {
      try (Socket socket = connect()) {
        socket
            .getOutputStream()
            .write(fault.apply(options(SipPeer.over(socket)).text()).getBytes(UTF_8));
        socket.shutdownOutput();
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8).strip())
            .matches("(?s)|SIP/2.0 4.*");
      }
      return;
    }
    try (SipPeer peer = SipPeer.connect(transport, PORT)) {
      SipRequest good = options(peer);
      peer.send(fault.apply(options(peer).text()).getBytes(UTF_8));
      peer.send(good.text().getBytes(UTF_8));
      peer.next(message -> message.status() / 100 != 4)
          .hasStatus(200)
          .hasHeader("Call-ID", good.headers().get("Call-ID"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UDP", "TCP"})
  void noiseDoesNoHarm(String transport) {
    Random random = new Random(3261);
    for (int round = 0; round < 150; round++) {
      try (SipPeer peer = SipPeer.connect(transport, PORT)) {
        // Via stays whole, so that any answer comes back to this socket.
        String text = options(peer).with("Event", "xcap-diff;a=b").with("Expires", "1").text();
        byte[] bytes = text.getBytes(UTF_8);
        int from = round % 10 == 0 ? 0 : text.indexOf("Max-Forwards");
        for (int n = from == 0 ? 5_000 : 3; n > 0; n--) {
          bytes[random.nextInt(from, bytes.length)] = (byte) random.nextInt();
        }
        peer.send(bytes);
      }
    }
  }

  @Test
  void theBodyOfADroppedRequestIsNotTakenForARequest() {
    try (SipPeer peer = SipPeer.connect("TCP", PORT)) {
      SipRequest.Part hidden = new SipRequest.Part("text/plain", options(peer).text());
      SipRequest good = options(peer);
      peer.send(
          (options(peer).with("Via", "SIP/2.0/UDP " + peer.address()).carrying(hidden).text()
                  + good.text())
              .getBytes(UTF_8));
      peer.next(message -> message.status() == 200)
          .hasHeader("Call-ID", good.headers().get("Call-ID"));
    }
  }

  @Test
  void anAnswerGoesToTheSourceWhateverViaSays() {
    try (SipPeer peer = SipPeer.connect("UDP", PORT)) {
      SipRequest request = options(peer);
      String via = request.headers().get("Via") + ";received=localhost;maddr=localhost";
      assertThat(peer.exchange(request.with("Via", via)).header("Via"))
          .contains("received=127.0.0.1")
          .doesNotContain("localhost");
    }
  }

  @Test
  void aKeepAliveIsAnswered() throws IOException {
    try (Socket socket = connect()) {
      socket.getOutputStream().write("\r\n\r\n".getBytes(UTF_8));
      assertThat(socket.getInputStream().readNBytes(2)).asString().isEqualTo("\r\n");
    }
  }

  @Test
  void stalledSendersAreCutOff() throws IOException {
    try (Socket silent = connect();
        Socket inHead = connect();
        Socket inBody = connect()) {
      inHead.getOutputStream().write("OPTIONS sip:".getBytes(UTF_8));
      inBody
          .getOutputStream()
          .write(options(SipPeer.over(inBody)).with("Content-Length", "9").text().getBytes(UTF_8));
      for (Socket socket : List.of(silent, inHead, inBody)) {
        assertThat(socket.getInputStream().readAllBytes()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "Subject: more\r\n", "\r\n\r\n"})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anEndlessSenderWhoNeverReadsIsCutOff(String piece) throws IOException {
    byte[] bytes = piece.repeat(10_000).getBytes(UTF_8);
    try (Socket socket = connect()) {
      assertThatThrownBy(
              () -> {
                for (long sent = 0; sent < 200 << 20; sent += bytes.length) {
                  socket.getOutputStream().write(bytes);
                }
              })
          .isInstanceOf(SocketException.class);
    }
  }

  @Test
  void abortedConnectionsGiveTheirPlacesBack() throws IOException {
    for (int n = 0; n < 2_100; n++) {
      try (Socket socket = connect()) {
        socket.setSoLinger(true, 0);
        socket.getOutputStream().write('O');
      }
    }
  }

  private static Socket connect() throws IOException {
    Socket socket = new Socket("127.0.0.1", PORT);
    socket.setSoTimeout(20_000);
    return socket;
  }

  private static SipRequest options(SipPeer peer) {
    return peer.request("OPTIONS", SECRET);
  }
}
