package org.mcvideo.xdms.client.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.bulk.batch.Batch;
import org.mcvideo.xdms.bulk.batch.Outcome;
import org.mcvideo.xdms.bulk.batch.Report;
import org.mcvideo.xdms.client.Server;
import org.mcvideo.xdms.config.PrivateFiles;
import org.mcvideo.xdms.xcap.Refusal;

/** A running server's blocks. */
public record BlockClient(Server server, Report report) {
  public void block(String xui, @Nullable String reason) {
    String path = path(xui);
    String kept = server.json(path).map(block -> block.path("reason").asText()).orElse("");
    warn(xui, server.putJson(path, Map.of("reason", reason == null ? kept : reason)));
  }

  public void unblock(String xui) {
    warn(xui, server.deleteJson(path(xui)));
  }

  /** A line for each block: the XUI, time, author and reason, with tabs between them. */
  public Stream<String> lines() {
    return blocks()
        .map(
            block ->
                Stream.of("xui", "time", "author", "reason")
                    .map(field -> block.path(field).asText().replaceAll("\\p{Cc}", " "))
                    .collect(Collectors.joining("\t")));
  }

  public void exportTo(Path file) throws IOException {
    List<String> lines =
        Stream.concat(blocks(), server.paged("voidings?limit=1000", "voidings", "after"))
            .map(JsonNode::toString)
            .toList();
    if (!lines.isEmpty()) {
      Files.write(PrivateFiles.file(file), lines);
      lines.forEach(line -> report.count(file.toString(), Outcome.EXPORTED));
      report.finish("Blocks");
    }
  }

  /** An export has no such file where it had nothing to put there. */
  public void importFrom(Path file) throws IOException {
    if (Files.exists(file)) {
      List<String> lines = Files.readAllLines(file);
      Batch.run(
          "Blocks",
          IntStream.range(0, lines.size())
              .mapToObj(i -> new Batch.Job(file + ":" + (i + 1), () -> adopt(lines.get(i)))),
          report);
    }
  }

  private Outcome adopt(String line) {
    String route;
    try {
      route = Server.JSON.readTree(line).has("hash") ? "voidings" : "blocks";
    } catch (JsonProcessingException e) {
      throw Refusal.badRequest("The line is not JSON.");
    }
    return server.putApi(route + "?dry-run=" + report.isDryRun(), line.getBytes(UTF_8))
        ? Outcome.CREATED
        : Outcome.UNCHANGED;
  }

  private Stream<JsonNode> blocks() {
    return server.paged("blocks?limit=1000", "blocks", "after");
  }

  private static String path(String xui) {
    return "blocks/" + Server.encode(xui);
  }

  private void warn(String xui, JsonNode result) {
    result.path("warnings").forEach(warning -> report.warn(xui, warning.asText()));
  }
}
