package org.mcvideo.xdms.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.AsyncContext;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.mcvideo.xdms.access.Caller;
import org.mcvideo.xdms.access.Role;
import org.mcvideo.xdms.http.route.Backend;
import org.mcvideo.xdms.http.route.Call;
import org.mcvideo.xdms.http.route.Reply;
import org.mcvideo.xdms.http.route.Route;
import org.mcvideo.xdms.store.Change;
import org.mcvideo.xdms.store.Feed;
import org.mcvideo.xdms.thread.Periodic;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;

/** {@code GET changes}: the feed as server-sent events, each client at its own position. */
public final class ChangesEndpoint implements Route.Endpoint, AutoCloseable {
  public static final String PATH = "/api/v1/changes";

  /** A client then comes back with Last-Event-ID, and has its credentials checked again. */
  private static final Duration LIFETIME = Duration.ofMinutes(5);

  private static final Duration POLL = Duration.ofMillis(50);
  private static final int BATCH = 200;

  /** Users get half of the places, so that they cannot keep an administrator out. */
  private static final int MOST_CLIENTS = 256;

  private static final class Client {
    final Caller caller;
    final EventStream stream;
    long position;
    long heartbeatAt = System.nanoTime();

    Client(Caller caller, EventStream stream, long position) {
      this.caller = caller;
      this.stream = stream;
      this.position = position;
    }
  }

  private final Backend backend;
  private final Feed feed;
  private final List<Client> clients = new CopyOnWriteArrayList<>();
  private final Periodic task;

  public ChangesEndpoint(Backend backend) {
    this.backend = backend;
    feed = backend.store().feed();
    task = new Periodic("xdms-changes", POLL, this::serveAll);
  }

  @Override
  public Reply answer(Call call, String rest) {
    Caller caller = call.caller();
    if (clients.size() >= (caller.role() == Role.USER ? MOST_CLIENTS / 2 : MOST_CLIENTS)) {
      throw Refusal.busy("Too many clients follow the changes.");
    }
    String last = call.header("Last-Event-ID");
    if (last != null && !last.matches("\\d{1,18}")) {
      throw Refusal.badRequest("Last-Event-ID must be the id of an event.");
    }
    long position = last == null ? feed.head() : Long.parseLong(last);
    return Reply.stream(
        "text/event-stream",
        (AsyncContext context) ->
            clients.add(new Client(caller, EventStream.open(context, LIFETIME), position)));
  }

  @Override
  public void close() {
    task.close();
    clients.forEach(client -> client.stream.end());
  }

  private boolean serveAll() {
    clients.removeIf(client -> client.stream.hasEnded());
    if (clients.isEmpty()) {
      return false;
    }
    long head = feed.head();
    boolean more = false;
    for (Client client : clients) {
      if (client.stream.isReady()) {
        serve(client, head);
        more |= client.position < head;
      }
    }
    return more;
  }

  private void serve(Client client, long head) {
    List<Change> changes = client.position == head ? List.of() : feed.after(client.position, BATCH);
    StringBuilder events = new StringBuilder();
    // Asked after the read, so that no pruning can slip in between unnoticed.
    if (client.position != head
        && (client.position < feed.prunedThrough()
            || (changes.isEmpty() && client.position > feed.head()))) {
      client.position = head;
      events.append("id: ").append(head).append("\nevent: reset\ndata: {}\n\n");
    } else if (!changes.isEmpty()) {
      changes.stream()
          .filter(change -> isVisible(client.caller, change.revision().selector()))
          .forEach(
              change ->
                  events
                      .append("id: ")
                      .append(change.position())
                      .append("\ndata: ")
                      .append(new String(Json.write(RevisionJson.of(change.revision())), UTF_8))
                      .append("\n\n"));
      client.position = changes.get(changes.size() - 1).position();
    }
    // An id with no data keeps the connection alive, and moves the client's resume point.
    if (events.isEmpty() && System.nanoTime() - client.heartbeatAt >= 0) {
      events.append("id: ").append(client.position).append("\n\n");
    }
    if (!events.isEmpty()) {
      client.heartbeatAt =
          System.nanoTime() + backend.settings().limits().idleTimeout().dividedBy(3).toNanos();
      client.stream.write(events.toString());
    }
  }

  private boolean isVisible(Caller caller, DocumentSelector document) {
    return backend.documents().usages().find(document.home().auid()).isPresent()
        && backend.access().mayRead(caller, document);
  }
}
