package org.mcvideo.xdms.sip.transport;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** Remembers a bounded number of hops for a while. */
final class Recent {
  private static final int MOST = 20_000;

  private final Map<Dialog.Hop, Long> since = new LinkedHashMap<>();
  private final Duration life;

  Recent(Duration life) {
    this.life = life;
  }

  void add(Dialog.Hop hop) {
    since.remove(hop);
    since.put(hop, System.nanoTime());
    if (since.size() > MOST) {
      since.remove(since.keySet().iterator().next());
    }
  }

  boolean contains(Dialog.Hop hop) {
    Long added = since.get(hop);
    return added != null && System.nanoTime() - added < life.toNanos();
  }
}
