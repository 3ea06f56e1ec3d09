package org.mcvideo.xdms.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every user's device, each on a TCP connection and a loopback address of its own. */
final class Subscribers implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 30;
  private static final Pattern ECHOED =
      Pattern.compile("(?m)^(?:Via|From|To|Call-ID|CSeq): .*\\r\\n");
  private static final Pattern USER = Pattern.compile("(?m)^Call-ID: (\\d+)");
  private static final Pattern SEQUENCE = Pattern.compile("(?m)^CSeq: (\\d+)");
  private static final Pattern HEAD =
      Pattern.compile("(?s)\\r\\nContent-Length: *(\\d+).*?\\r\\n\\r\\n");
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
  private final Selector selector = Selector.open();
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
  private final InetSocketAddress server;
  private final Users users;
  private volatile boolean closed;

  private Subscribers(int port, Users users) throws IOException {
    server = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    this.users = users;
  }

  static Subscribers connect(int port, Users users) throws IOException {
    Subscribers subscribers = new Subscribers(port, users);
    new Thread(subscribers::receive, "subscribers").start();
    return subscribers;
  }

  /** Subscribes to the user's profile, with patches, and completes with the initial state. */
  CompletableFuture<Notice> subscribe(int user) {
    String host = "127.1." + user / 250 + "." + (1 + user % 250);
    SocketChannel channel = open(host);
    String body = BODY.replace("{token}", users.token(user)).replace("{uri}", users.selector(user));
    String head =
        """
        SUBSCRIBE sip:xdms@%1$s SIP/2.0
        Via: SIP/2.0/TCP %6$s:%2$d;branch=z9hG4bK%3$d
        Max-Forwards: 70
        From: <%4$s>;tag=%3$d
        To: <sip:xdms@%1$s>
        Call-ID: %3$d
        CSeq: 1 SUBSCRIBE
        Contact: <sip:device@%6$s:%2$d;transport=tcp>
        Event: xcap-diff;diff-processing=xcap-patching
        Expires: 3600
        Content-Type: multipart/mixed;boundary=part
        Content-Length: %5$d

        """
            .formatted(
                Child.HOST,
                channel.socket().getLocalPort(),
                user,
                users.id(user),
                body.length(),
                host);
    send(channel, head.replace("\n", "\r\n") + body);
    return notice(user, 1);
  }

  /** The user's NOTIFY with that CSeq. It fails where none comes. */
  CompletableFuture<Notice> notice(int user, int sequence) {
    return slot(new Turn(user, sequence)).orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    closed = true;
    selector.wakeup();
  }

  private CompletableFuture<Notice> slot(Turn turn) {
    return notices.computeIfAbsent(turn, key -> new CompletableFuture<>());
  }

  private SocketChannel open(String host) {
    try {
      SocketChannel channel = SocketChannel.open().bind(new InetSocketAddress(host, 0));
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true).connect(server);
      @SuppressWarnings("UnnecessaryStringBuilder") // The reader appends to it.
      StringBuilder unread = new StringBuilder(0);
      channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, unread);
      selector.wakeup();
      return channel;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void receive() {
    try (selector) {
      while (!closed) {
        selector.select(this::read);
      }
      for (SelectionKey key : selector.keys()) {
        key.channel().close();
      }
    } catch (IOException | UncheckedIOException e) {
      notices.values().forEach(waiting -> waiting.completeExceptionally(e));
    }
  }

  private void read(SelectionKey key) {
    SocketChannel channel = (SocketChannel) key.channel();
    try {
      if (channel.read(buffer.clear()) < 0) {
        throw new IOException("The server closed a connection");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    StringBuilder unread = (StringBuilder) key.attachment();
    unread.append(ISO_8859_1.decode(buffer.flip()));
    for (Matcher head = HEAD.matcher(unread); head.reset().find(); ) {
      int end = head.end() + Integer.parseInt(head.group(1));
      if (end > unread.length()) {
        return;
      }
      accept(channel, new Notice(unread.substring(0, end), System.nanoTime()));
      unread.delete(0, end);
    }
  }

  private void accept(SocketChannel channel, Notice message) {
    String text = message.text();
    CompletableFuture<Notice> waiting = slot(new Turn(number(USER, text), number(SEQUENCE, text)));
    if (text.startsWith("NOTIFY ")) {
      String echoed = ECHOED.matcher(text).results().map(MatchResult::group).collect(joining());
      send(channel, "SIP/2.0 200 OK\r\n" + echoed + "Content-Length: 0\r\n\r\n");
      waiting.complete(message);
    } else if (!text.startsWith("SIP/2.0 200")) {
      waiting.completeExceptionally(new IllegalStateException("A SUBSCRIBE got " + text));
    }
  }

  private static void send(SocketChannel channel, String message) {
    ByteBuffer bytes = ISO_8859_1.encode(message);
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int number(Pattern header, String text) {
    return Integer.parseInt(header.matcher(text).results().findFirst().orElseThrow().group(1));
  }
}
