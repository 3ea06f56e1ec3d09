package org.mcvideo.xdms.sip.transport;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.address.AddressFactoryImpl;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.stack.HopImpl;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.sip.ClientTransaction;
import javax.sip.SipException;
import javax.sip.SipProvider;
import javax.sip.address.Hop;
import org.mcvideo.xdms.sip.message.MessageWriter;
import org.mcvideo.xdms.sip.message.Part;
import org.mcvideo.xdms.sip.message.Tags;
import org.mcvideo.xdms.thread.Daemons;
import org.mcvideo.xdms.xcap.XcapDiff;

/**
 * Sends NOTIFY requests. The stack's sockets block, so each destination has a lane of its own, and
 * one that is slow or dead holds up no other.
 */
public final class Sender implements AutoCloseable {
  /** A transaction's life (RFC 3261 timer F). */
  private static final Duration PATIENCE = Duration.ofSeconds(32);

  private static final Pattern LITERAL_ADDRESS = Pattern.compile("[\\d.]+|.*:.*");

  private final Stack stack;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Daemons.named("xdms-sip-send"));
  private final Map<String, CompletableFuture<Void>> lanes = new ConcurrentHashMap<>();

  public Sender(Stack stack) {
    this.stack = stack;
  }

  /** Completes with whether the subscriber accepted it. */
  public CompletableFuture<Delivery> notify(
      Dialog dialog, long sequence, String state, Optional<byte[]> diff) {
    CompletableFuture<Delivery> accepted =
        new CompletableFuture<Delivery>()
            .completeOnTimeout(Delivery.TIMED_OUT, PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    Runnable send =
        () -> {
          if (!accepted.isDone()
              && dialog.hops().stream()
                  .noneMatch(
                      hop ->
                          trySend(
                              new HopImpl(hop.host(), hop.port(), hop.transport()),
                              dialog,
                              sequence,
                              state,
                              diff,
                              accepted))) {
            accepted.complete(Delivery.UNREACHABLE);
          }
        };
    Dialog.Hop first = dialog.hops().get(0);
    // A datagram to an address waits neither for a connection nor for DNS.
    if (first.transport().equals("UDP") && LITERAL_ADDRESS.matcher(first.host()).matches()) {
      send.run();
    } else {
      inLane(first.toString(), send);
    }
    return accepted;
  }

  /** Reports how a transaction of this class's ended. */
  public static void finish(ClientTransaction transaction, Delivery accepted) {
    if (transaction.getApplicationData() instanceof Outcome outcome) {
      outcome.accepted().complete(accepted);
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private record Outcome(CompletableFuture<Delivery> accepted) {}

  @SuppressWarnings("FutureReturnValueIgnored") // Each task reports its own failure.
  private void inLane(String destination, Runnable task) {
    CompletableFuture<Void> tail =
        lanes.compute(
            destination,
            (key, last) ->
                last == null
                    ? CompletableFuture.runAsync(task, threads)
                    : last.thenRunAsync(task, threads));
    requireNonNull(tail).whenComplete((done, failure) -> lanes.remove(destination, tail));
  }

  private boolean trySend(
      Hop hop,
      Dialog dialog,
      long sequence,
      String state,
      Optional<byte[]> diff,
      CompletableFuture<Delivery> accepted) {
    SipProvider provider = stack.provider(hop.getTransport());
    if (provider == null) {
      return false;
    }
    List<Map.Entry<String, String>> headers =
        new ArrayList<>(
            List.of(
                Map.entry(
                    "Via",
                    "SIP/2.0/"
                        + hop.getTransport()
                        + " "
                        + stack.address(hop.getTransport())
                        + ";branch=z9hG4bK"
                        + Tags.fresh()),
                Map.entry("Max-Forwards", "70"),
                Map.entry("From", dialog.local()),
                Map.entry("To", dialog.remote()),
                Map.entry("Call-ID", dialog.callId()),
                Map.entry("CSeq", sequence + " NOTIFY"),
                Map.entry("Contact", stack.contact(hop.getTransport())),
                Map.entry("Event", dialog.event()),
                Map.entry("Subscription-State", state)));
    dialog.routes().forEach(route -> headers.add(Map.entry("Route", route)));
    try {
      SIPRequest request = new SIPRequest();
      request.setMethod("NOTIFY");
      request.setRequestURI(new AddressFactoryImpl().createURI(dialog.target()));
      MessageWriter.fill(request, headers, diff.map(bytes -> new Part(XcapDiff.MEDIA_TYPE, bytes)));
      request.setApplicationData(hop);
      ClientTransaction transaction = provider.getNewClientTransaction(request);
      transaction.setApplicationData(new Outcome(accepted));
      transaction.sendRequest();
      return true;
    } catch (SipException | ParseException | RuntimeException unreachable) {
      return false;
    }
  }
}
