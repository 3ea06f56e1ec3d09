package org.mcvideo.xdms.document;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.mcvideo.xdms.store.Change;
import org.mcvideo.xdms.store.Feed;
import org.mcvideo.xdms.thread.Periodic;

/** Follows the store's feed from now on, and hands each change once to a listener, in order. */
public final class FeedFollower implements AutoCloseable {
  /** How soon another node's write is noticed. */
  private static final Duration POLL = Duration.ofMillis(20);

  private static final int BATCH = 500;

  private final Feed feed;
  private final Consumer<Change> listener;
  private final Periodic task;
  private volatile long position;

  /** The listener runs on the follower's thread. Where it throws, it gets that change again. */
  public FeedFollower(Feed feed, Consumer<Change> listener) {
    this.feed = feed;
    this.listener = listener;
    position = feed.head();
    task = new Periodic("xdms-feed", POLL, this::deliver);
  }

  @Override
  public void close() {
    task.close();
  }

  private boolean deliver() {
    List<Change> changes = feed.after(position, BATCH);
    for (Change change : changes) {
      listener.accept(change);
      position = change.position();
    }
    return changes.size() == BATCH;
  }
}
