package org.mcvideo.xdms.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;

/**
 * A SIP peer on a raw loopback socket, which shares no code with the server's stack.
 *
 * <p>Start a server with {@code SipPeer.serve(new TestServer(), port)}, where the port is from
 * {@link Ports#free}, then {@code peer.exchange(peer.request("OPTIONS", from)).hasStatus(200)}.
 */
public final class SipPeer implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  /** Only keeps a failure from hanging. */
  private static final int PATIENCE_MILLIS = 20_000;

  private final String transport;
  private final DatagramSocket datagrams;
  private final Socket socket;
  private final InputStream in;
  private final List<SipMessage> unread = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  private SipPeer(DatagramSocket datagrams, int port) throws IOException {
    transport = "UDP";
    this.datagrams = datagrams;
    socket = null;
    in = null;
    datagrams.connect(LOOPBACK, port);
    datagrams.setSoTimeout(PATIENCE_MILLIS);
  }

  private SipPeer(Socket socket) throws IOException {
    transport = socket instanceof SSLSocket ? "TLS" : "TCP";
    datagrams = null;
    this.socket = socket;
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  /** Has the server listen for SIP from its next start on, and trust peers on loopback. */
  public static TestServer serve(TestServer server, int port) {
    return server.with("sip.port", String.valueOf(port)).with("sip.trusted-peers", "127.0.0.1");
  }

  /** {@code transport} is UDP or TCP. */
  public static SipPeer connect(String transport, int port) {
    return io(
        () ->
            transport.equals("UDP")
                ? new SipPeer(new DatagramSocket(0, LOOPBACK), port)
                : new SipPeer(new Socket(LOOPBACK, port)));
  }

  /** On a connection of the test's own making, such as one with TLS. */
  public static SipPeer over(Socket socket) {
    return io(() -> new SipPeer(socket));
  }

  /** Its own host and port. */
  public String address() {
    return "127.0.0.1:" + (socket == null ? datagrams.getLocalPort() : socket.getLocalPort());
  }

  /** A request outside any dialog, from and to this identity, with all mandatory headers. */
  public SipRequest request(String method, String identity) {
    return new SipRequest(method, Map.of(), "")
        .with("Via", via())
        .with("Max-Forwards", "70")
        .with("From", "<" + identity + ">;tag=peer")
        .with("To", "<" + identity + ">")
        .with("Call-ID", UUID.randomUUID().toString())
        .with("CSeq", "1 " + method)
        .with("Contact", "<sip:peer@" + address() + ">");
  }

  /** The request that follows this response in its dialog: the same headers, and no body. */
  public SipRequest following(SipRequest request, SipMessage response) {
    long sequence = Long.parseLong(response.header("CSeq").split(" ", 2)[0]);
    return request
        .carrying()
        .with("Via", via())
        .with("To", response.header("To"))
        .with("CSeq", (sequence + 1) + " " + request.method());
  }

  /** Sends a request and waits for its final response. */
  public SipMessage exchange(SipRequest request) {
    send(request.text().getBytes(UTF_8));
    return next(
        message ->
            message.isResponse()
                && message.status() >= 200
                && message.headers("Call-ID").contains(request.headers().get("Call-ID")));
  }

  /** The next NOTIFY, which it accepts. */
  public SipMessage notification() {
    SipMessage notify = next(message -> !message.isResponse());
    answer(notify, 200);
    return notify;
  }

  public void answer(SipMessage request, int status, String... headers) {
    send(
        Stream.concat(
                Stream.of("Via", "From", "To", "Call-ID", "CSeq")
                    .map(name -> name + ": " + request.header(name)),
                Stream.of(headers))
            .map(line -> line + "\r\n")
            .collect(joining("", "SIP/2.0 " + status + " Done\r\n", "Content-Length: 0\r\n\r\n"))
            .getBytes(UTF_8));
  }

  /** The first such message. Others are kept for later, and retransmitted requests are dropped. */
  public SipMessage next(Predicate<SipMessage> wanted) {
    while (unread.stream().noneMatch(wanted)) {
      SipMessage message = io(this::read);
      if (message.isResponse() || seen.add(message.header("Via"))) {
        unread.add(message);
      }
    }
    SipMessage found = unread.stream().filter(wanted).findFirst().orElseThrow();
    unread.remove(found);
    return found;
  }

  /** Sends any bytes. */
  public void send(byte[] bytes) {
    try {
      if (socket == null) {
        datagrams.send(new DatagramPacket(bytes, bytes.length));
      } else {
        socket.getOutputStream().write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      (socket == null ? datagrams : socket).close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String via() {
    return "SIP/2.0/" + transport + " " + address() + ";branch=z9hG4bK" + UUID.randomUUID();
  }

  private SipMessage read() throws IOException {
    InputStream from = in;
    if (socket == null) {
      DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
      datagrams.receive(packet);
      from = new ByteArrayInputStream(packet.getData(), 0, packet.getLength());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int lastFour = 0; lastFour != 0x0D0A0D0A; ) {
      int next = from.read();
      if (next < 0) {
        throw new EOFException("The server closed the connection");
      }
      bytes.write(next);
      lastFour = lastFour << 8 | next;
    }
    String head = bytes.toString(UTF_8).strip();
    // A datagram may go without.
    int length =
        new SipMessage(head, "")
            .headers("Content-Length").stream()
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(from.available());
    return new SipMessage(head, new String(from.readNBytes(length), UTF_8));
  }

  private interface Io<T> {
    T run() throws IOException;
  }

  private static <T> T io(Io<T> action) {
    try {
      return action.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
