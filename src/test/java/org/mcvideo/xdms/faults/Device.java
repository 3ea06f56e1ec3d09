package org.mcvideo.xdms.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcvideo.xdms.testing.Await;
import org.mcvideo.xdms.testing.Ports;
import org.mcvideo.xdms.testing.SipMessage;
import org.mcvideo.xdms.testing.SipPeer;
import org.mcvideo.xdms.testing.SipRequest;
import org.mcvideo.xdms.testing.User;

/**
 * A device that subscribes once to its user's profile and never refreshes. It listens at its
 * Contact, accepts each NOTIFY from whichever node, and notes what a subscriber should never see.
 */
final class Device implements AutoCloseable {
  private static final Pattern ETAG = Pattern.compile("new-etag=(\"[^\"]*\")");

  final User user;

  private final InetAddress host;
  private final int port = Ports.free();
  private final String transport;
  private final List<Closeable> sockets = new CopyOnWriteArrayList<>();
  private final CompletableFuture<SipMessage> response = new CompletableFuture<>();

  /** The notifier's own Via for each CSeq, which tells a retransmission from a reuse. */
  private final NavigableMap<Long, String> transactions = new TreeMap<>();

  private final List<String> faults = new ArrayList<>();
  private String etag = "";
  private String notifier = "";

  /** {@code host} is a loopback address, and {@code transport} is UDP or TCP. */
  Device(User user, String host, String transport) throws IOException {
    this.user = user;
    this.host = InetAddress.getByName(host);
    this.transport = transport;
  }

  /** The request with a token, and a list of these resources, as its body. */
  static SipRequest asking(SipRequest request, String token, Stream<String> uris) {
    String list =
        uris.map(uri -> "<entry uri='" + uri + "'/>")
            .collect(
                joining(
                    "",
                    "<resource-lists xmlns='urn:ietf:params:xml:ns:resource-lists'><list>",
                    "</list></resource-lists>"));
    return request
        .with("Event", "xcap-diff;diff-processing=xcap-patching")
        .with("Expires", "3600")
        .carrying(
            SipRequest.info("mcvideo", token, "urn:uuid:" + UUID.randomUUID()),
            new SipRequest.Part("application/resource-lists+xml", list));
  }

  /** Waits for the 200. {@code target} is the node that a proxy at {@code hop} should choose. */
  void subscribe(InetSocketAddress hop, int target, String token) throws IOException {
    String address = host.getHostAddress() + ":" + port;
    SipRequest request =
        new SipRequest("SUBSCRIBE", Map.of(), "")
            .with("Via", "SIP/2.0/%s %s;branch=z9hG4bK%s".formatted(transport, address, port))
            .with("Max-Forwards", "70")
            .with("From", "<" + user.xui() + ">;tag=device")
            .with("To", "<" + user.xui() + ">")
            .with("Call-ID", UUID.randomUUID().toString())
            .with("CSeq", "1 SUBSCRIBE")
            .with("Contact", "<sip:device@" + address + ";transport=" + transport + ">");
    byte[] bytes =
        asking(request, token, Stream.of(user.document()))
            .text()
            .replaceFirst(" SIP/2.0", ":" + target + " SIP/2.0")
            .getBytes(UTF_8);
    if (transport.equals("UDP")) {
      sendByUdp(hop, bytes);
    } else {
      sendByTcp(hop, bytes);
    }
    response.orTimeout(30, TimeUnit.SECONDS).join().hasStatus(200);
  }

  /** The last that it was told, in quotes. */
  synchronized String etag() {
    return etag;
  }

  /** Whether its last NOTIFY had the Contact of the node at this port. */
  synchronized boolean isServedBy(int node) {
    return notifier.contains(":" + node);
  }

  synchronized List<String> faults() {
    return faults.stream().map(fault -> this + ": " + fault).toList();
  }

  @Override
  public synchronized String toString() {
    return "%s on %s, told %s by %s, CSeqs %s"
        .formatted(user.xui(), transport, etag, notifier, transactions.keySet());
  }

  @Override
  public void close() throws IOException {
    for (Closeable socket : sockets) {
      socket.close();
    }
  }

  private void sendByUdp(InetSocketAddress hop, byte[] request) throws IOException {
    DatagramSocket socket = new DatagramSocket(port, host);
    sockets.add(socket);
    repeat(
        () -> {
          DatagramPacket packet = new DatagramPacket(new byte[1 << 16], 1 << 16);
          socket.receive(packet);
          String[] parts =
              new String(packet.getData(), 0, packet.getLength(), UTF_8).split("\r\n\r\n", 2);
          packet.setData(answer(new SipMessage(parts[0], parts[1])));
          if (packet.getLength() > 0) {
            socket.send(packet);
          }
        });
    Await.until(
        () -> {
          socket.send(new DatagramPacket(request, request.length, hop));
          return response.copy().completeOnTimeout(null, 500, TimeUnit.MILLISECONDS).join() != null;
        });
  }

  private void sendByTcp(InetSocketAddress hop, byte[] request) throws IOException {
    ServerSocket listener = new ServerSocket(port, 8, host);
    sockets.add(listener);
    repeat(() -> serve(listener.accept()));
    serve(new Socket(hop.getAddress(), hop.getPort(), host, 0)).send(request);
  }

  private SipPeer serve(Socket socket) throws IOException {
    sockets.add(socket);
    SipPeer peer = SipPeer.over(socket);
    socket.setSoTimeout(0);
    repeat(() -> peer.send(answer(peer.next(message -> true))));
    return peer;
  }

  /** Empty for a response. */
  private synchronized byte[] answer(SipMessage message) {
    if (message.isResponse()) {
      if (message.status() >= 200) {
        response.complete(message);
      }
      return new byte[0];
    }
    note(message);
    return Stream.of("Via", "From", "To", "Call-ID", "CSeq")
        .flatMap(name -> message.headers(name).stream().map(value -> name + ": " + value + "\r\n"))
        .collect(joining("", "SIP/2.0 200 OK\r\n", "Content-Length: 0\r\n\r\n"))
        .getBytes(UTF_8);
  }

  private void note(SipMessage notify) {
    long sequence = Long.parseLong(notify.header("CSeq").split(" ", 2)[0]);
    List<String> vias = notify.headers("Via");
    String via = vias.get(vias.size() - 1);
    String earlier = transactions.putIfAbsent(sequence, via);
    if (earlier != null) {
      if (!earlier.equals(via)) {
        faults.add("CSeq " + sequence + " was used by " + earlier + " and " + via);
      }
    } else if (sequence < transactions.lastKey()) {
      faults.add("CSeq went down to " + sequence);
    } else if (!notify.header("Subscription-State").startsWith("active")) {
      faults.add(notify.header("Subscription-State"));
    } else {
      notifier = notify.header("Contact");
      ETAG.matcher(notify.body()).results().forEach(found -> etag = found.group(1));
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  /** In the background, until the step's socket is closed from either end. */
  private static void repeat(Step step) {
    new Thread(
            () -> {
              try {
                while (true) {
                  step.run();
                }
              } catch (IOException | UncheckedIOException closed) {
                // A killed node closes its connections, and so does the end of the test.
              }
            })
        .start();
  }
}
