package org.mcvideo.xdms.sip.subscription;

import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.sip.message.Incoming;
import org.mcvideo.xdms.sip.transport.Delivery;
import org.mcvideo.xdms.sip.transport.Dialog;
import org.mcvideo.xdms.sip.transport.Sender;
import org.mcvideo.xdms.store.sql.StoreException;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.XcapDiff;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One subscription's life (RFC 6665 section 4.2.2): when to notify, and when it is over. It never
 * has two notifications under way (RFC 5875 section 4.7).
 */
public final class Subscription {
  private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** What all subscriptions share. {@code interval} is the least between two reports of change. */
  public record Notifier(ScheduledExecutorService workers, Sender sender, Duration interval) {}

  private enum Stage {
    ACTIVE,
    LAST_STATE,
    EXPIRED,
    DEACTIVATED,
    OVER
  }

  private final Notifier notifier;
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();
  private Dialog dialog;
  private SubscriberView watch;
  private Set<DocumentSelector> changed = new HashSet<>();
  private Stage stage = Stage.ACTIVE;
  private @Nullable Future<?> expiry;
  private @Nullable Future<?> pause;
  private long endsAt;
  private long quietUntil = System.nanoTime();
  private long sequence;
  private long remoteSequence = -1;
  private boolean owesState;
  private boolean busy;

  public Subscription(Notifier notifier, Dialog dialog, SubscriberView watch) {
    this.notifier = notifier;
    this.dialog = dialog;
    this.watch = watch;
  }

  synchronized SubscriberView watch() {
    return watch;
  }

  CompletableFuture<Boolean> over() {
    return over;
  }

  /** Refuses a request that comes too late or out of order (RFC 3261 section 12.2.2). */
  synchronized void admit(Incoming incoming) {
    long number = incoming.request().getCSeq().getSeqNumber();
    if (stage != Stage.ACTIVE) {
      throw new Refusal(481, "The subscription has ended.");
    }
    if (number < remoteSequence) {
      throw new Refusal(500, "The CSeq is out of order.");
    }
    remoteSequence = number;
  }

  /** Starts or refreshes it. Either way the subscriber is sent the whole state, at once. */
  synchronized void renew(Incoming incoming, SubscriberView wanted, Duration granted) {
    if (stage != Stage.ACTIVE) {
      return;
    }
    dialog = dialog.refreshedBy(incoming);
    watch = wanted;
    owesState = true;
    endsAt = System.nanoTime() + granted.toNanos();
    cancel(expiry);
    if (granted.isZero()) {
      stage = Stage.LAST_STATE;
    } else {
      expiry =
          notifier
              .workers()
              .schedule(() -> end(Stage.EXPIRED), granted.toNanos(), TimeUnit.NANOSECONDS);
    }
    proceed();
  }

  synchronized void changed(DocumentSelector document) {
    // Until the first notification there is nothing to be behind.
    if (sequence > 0 || busy) {
      changed.add(document);
      proceed();
    }
  }

  /** Ends it, and tells the subscriber to subscribe again at once (RFC 6665 section 4.1.3). */
  void deactivate() {
    end(Stage.DEACTIVATED);
  }

  private synchronized void end(Stage reason) {
    if (stage == Stage.ACTIVE) {
      stage = reason;
      proceed();
    }
  }

  private synchronized void proceed() {
    boolean urgent = owesState || stage != Stage.ACTIVE;
    if (busy || stage == Stage.OVER || (!urgent && changed.isEmpty())) {
      return;
    }
    long wait = urgent ? 0 : quietUntil - System.nanoTime();
    if (wait <= 0) {
      busy = true;
      notifier.workers().execute(this::notifyNow);
    } else if (pause == null) {
      pause = notifier.workers().schedule(this::resume, wait, TimeUnit.NANOSECONDS);
    }
  }

  private synchronized void resume() {
    pause = null;
    proceed();
  }

  /** What one notification is made from, taken so that the store is read with no lock held. */
  private record Turn(
      Stage stage, SubscriberView watch, Set<DocumentSelector> changed, boolean owesState) {}

  private synchronized Turn takeTurn() {
    Turn turn = new Turn(stage, watch, changed, owesState);
    changed = new HashSet<>();
    owesState = false;
    return turn;
  }

  private void notifyNow() {
    Turn turn = takeTurn();
    try {
      switch (turn.stage()) {
        case ACTIVE -> report(turn, turn.watch().report(turn.changed()));
        case LAST_STATE -> reportLast(turn, turn.watch().report(Set.of()));
        case EXPIRED -> terminate("timeout", Optional.empty());
        default -> terminate("deactivated", Optional.empty());
      }
    } catch (Refusal refusal) {
      if (refusal.status() == 503) {
        retryLater(turn);
        return;
      }
      String lost = refusal.status() == Identity.LAPSED ? "deactivated" : "rejected";
      terminate(turn.stage() == Stage.LAST_STATE ? "timeout" : lost, Optional.empty());
    } catch (StoreException e) {
      retryLater(turn);
    } catch (RuntimeException e) {
      LOG.error("A notification failed", e);
      terminate("deactivated", Optional.empty());
    }
  }

  private void report(Turn turn, XcapDiff diff) {
    if (diff.size() == 0 && !turn.owesState()) {
      finishTurn(true);
      return;
    }
    long left;
    synchronized (this) {
      // The state does not count against the rate, so the first change after it goes out at once.
      quietUntil =
          turn.owesState() ? quietUntil : System.nanoTime() + notifier.interval().toNanos();
      owesState |= turn.watch().hasMore();
      left = Math.max(1, Math.round((endsAt - System.nanoTime()) / 1e9));
    }
    send("active;expires=" + left, Optional.of(diff.bytes()), this::finishTurn);
  }

  /** A fetch stays active until its whole state has been told. */
  private void reportLast(Turn turn, XcapDiff diff) {
    if (turn.watch().hasMore()) {
      report(turn, diff);
    } else {
      terminate("timeout", Optional.of(diff.bytes()));
    }
  }

  private void terminate(String reason, Optional<byte[]> diff) {
    synchronized (this) {
      stage = Stage.OVER;
    }
    send("terminated;reason=" + reason, diff, accepted -> finishTurn(false));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The sender's future never fails.
  private void send(String state, Optional<byte[]> diff, Consumer<Boolean> then) {
    Dialog to;
    long number;
    synchronized (this) {
      to = dialog;
      number = ++sequence;
    }
    notifier
        .sender()
        .notify(to, number, state, diff)
        .thenApply(Delivery::isAccepted)
        .thenAccept(then);
  }

  private synchronized void retryLater(Turn turn) {
    changed.addAll(turn.changed());
    owesState |= turn.owesState();
    stage = turn.stage() == Stage.LAST_STATE ? Stage.EXPIRED : stage;
    cancel(pause);
    pause =
        notifier
            .workers()
            .schedule(
                () -> {
                  resume();
                  finishTurn(true);
                },
                RETRY.toMillis(),
                TimeUnit.MILLISECONDS);
  }

  private void finishTurn(boolean goOn) {
    synchronized (this) {
      busy = false;
      if (goOn) {
        proceed();
        return;
      }
      stage = Stage.OVER;
      cancel(expiry);
      cancel(pause);
    }
    over.complete(true);
  }

  private static void cancel(@Nullable Future<?> timer) {
    if (timer != null) {
      timer.cancel(false);
    }
  }
}
