package org.mcvideo.xdms.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Every user's device, behind one UDP socket as behind a SIP core. */
final class Subscribers implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 30;
  private static final Pattern ECHOED =
      Pattern.compile("(?m)^(?:Via|From|To|Call-ID|CSeq): .*\\r\\n");
  private static final Pattern USER = Pattern.compile("(?m)^Call-ID: (\\d+)");
  private static final Pattern SEQUENCE = Pattern.compile("(?m)^CSeq: (\\d+)");
  private static final String BODY =
      """
      --part
      Content-Type: application/vnd.3gpp.mcvideo-info+xml

      <mcvideoinfo xmlns="urn:3gpp:ns:mcvideoInfo:1.0"><mcvideo-Params><mcvideo-access-token type="Normal">
      <mcvideoString>{token}</mcvideoString></mcvideo-access-token></mcvideo-Params></mcvideoinfo>
      --part
      Content-Type: application/resource-lists+xml

      <resource-lists xmlns="urn:ietf:params:xml:ns:resource-lists"><list><entry uri="{uri}"/></list></resource-lists>
      --part--
      """
          .replace("\n", "\r\n");

  /** A NOTIFY, and the {@link System#nanoTime} of its arrival. */
  record Notice(String text, long arrived) {}

  private record Turn(int user, int sequence) {}

  private final Map<Turn, CompletableFuture<Notice>> notices = new ConcurrentHashMap<>();
  private final DatagramSocket socket;
  private final Users users;

  private Subscribers(DatagramSocket socket, Users users) {
    this.socket = socket;
    this.users = users;
  }

  static Subscribers connect(int port, Users users) throws IOException {
    DatagramSocket socket =
        new DatagramSocket(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    socket.setReceiveBufferSize(4 << 20);
    Subscribers subscribers = new Subscribers(socket, users);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    new Thread(subscribers::receive, "subscribers").start();
    return subscribers;
  }

  /** Subscribes to the user's profile, with patches, and completes with the initial state. */
  CompletableFuture<Notice> subscribe(int user) {
    String body = BODY.replace("{token}", users.token(user)).replace("{uri}", users.selector(user));
    String head =
        """
        SUBSCRIBE sip:xdms@%1$s SIP/2.0
        Via: SIP/2.0/UDP %1$s:%2$d;branch=z9hG4bK%3$d
        Max-Forwards: 70
        From: <%4$s>;tag=%3$d
        To: <sip:xdms@%1$s>
        Call-ID: %3$d
        CSeq: 1 SUBSCRIBE
        Contact: <sip:device@%1$s:%2$d>
        Event: xcap-diff;diff-processing=xcap-patching
        Expires: 3600
        Content-Type: multipart/mixed;boundary=part
        Content-Length: %5$d

        """
            .formatted(Child.HOST, socket.getLocalPort(), user, users.id(user), body.length());
    send(head.replace("\n", "\r\n") + body);
    return notice(user, 1);
  }

  /** The user's NOTIFY with that CSeq. It fails where none comes. */
  CompletableFuture<Notice> notice(int user, int sequence) {
    return slot(new Turn(user, sequence)).orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    socket.close();
  }

  private CompletableFuture<Notice> slot(Turn turn) {
    return notices.computeIfAbsent(turn, key -> new CompletableFuture<>());
  }

  private void receive() {
    byte[] buffer = new byte[1 << 16];
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        socket.receive(packet);
        accept(new Notice(new String(buffer, 0, packet.getLength(), UTF_8), System.nanoTime()));
      }
    } catch (IOException e) {
      notices.values().forEach(waiting -> waiting.completeExceptionally(e));
    }
  }

  private void accept(Notice message) {
    String text = message.text();
    CompletableFuture<Notice> waiting = slot(new Turn(number(USER, text), number(SEQUENCE, text)));
    if (text.startsWith("NOTIFY ")) {
      String echoed = ECHOED.matcher(text).results().map(MatchResult::group).collect(joining());
      send("SIP/2.0 200 OK\r\n" + echoed + "Content-Length: 0\r\n\r\n");
      waiting.complete(message);
    } else if (!text.startsWith("SIP/2.0 200")) {
      waiting.completeExceptionally(new IllegalStateException("A SUBSCRIBE got " + text));
    }
  }

  private void send(String message) {
    byte[] bytes = message.getBytes(UTF_8);
    try {
      socket.send(new DatagramPacket(bytes, bytes.length));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int number(Pattern header, String text) {
    return Integer.parseInt(header.matcher(text).results().findFirst().orElseThrow().group(1));
  }
}
