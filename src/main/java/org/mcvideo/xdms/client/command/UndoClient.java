package org.mcvideo.xdms.client.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.TreeMap;
import org.mcvideo.xdms.bulk.batch.Report;
import org.mcvideo.xdms.client.Server;

/** Has a running server undo a change set, a page at a time. */
public final class UndoClient {
  private final Server server;
  private final Report report;
  private final long number;
  private final long total;

  public UndoClient(Server server, Report report, long number) {
    this.server = server;
    this.report = report;
    this.number = number;
    JsonNode summary = LogClient.summary(server, number);
    total = summary.path("set").path("documents").asLong();
    if (summary.path("pruned").asBoolean()) {
      report.fail("change set " + number, LogClient.PRUNED + ", and the undo may be incomplete");
    }
  }

  /** Says what an undo would do, and returns how many documents it would write. */
  public long preview() {
    Map<String, Long> counts = walk("dry-run=true");
    report.note("Documents: " + Report.totals(counts) + " (dry run: nothing was written)");
    return counts.getOrDefault("restored", 0L) + counts.getOrDefault("deleted", 0L);
  }

  public void undo(String message) {
    report.note("Documents: " + Report.totals(walk("message=" + Server.encode(message))));
  }

  private Map<String, Long> walk(String first) {
    Map<String, Long> counts = new TreeMap<>();
    JsonNode page = post(first);
    String later = first;
    if (page.hasNonNull("changeSet")) {
      report.note("change set " + page.path("changeSet"));
      later = "into=" + page.path("changeSet");
    }
    tell(page, counts);
    while (page.hasNonNull("next")) {
      report.progress(counts.values().stream().mapToLong(Long::longValue).sum() + " of " + total);
      page = post(later + "&after=" + page.path("next"));
      tell(page, counts);
    }
    return counts;
  }

  private JsonNode post(String query) {
    return server.postApi("change-sets/" + number + "/undo?" + query, new byte[0]);
  }

  private void tell(JsonNode page, Map<String, Long> counts) {
    for (JsonNode item : page.path("documents")) {
      String outcome = item.path("outcome").asText();
      counts.merge(outcome, 1L, Long::sum);
      if (outcome.equals("left")) {
        report.fail(LogClient.name(item), "left alone: " + LogClient.words(item));
      } else if (!item.path("words").isEmpty()) {
        report.note(LogClient.name(item) + ": " + LogClient.words(item));
      }
    }
  }
}
