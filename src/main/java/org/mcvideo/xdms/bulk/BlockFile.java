package org.mcvideo.xdms.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcvideo.xdms.bulk.batch.Batch;
import org.mcvideo.xdms.bulk.batch.Done;
import org.mcvideo.xdms.bulk.batch.Outcome;
import org.mcvideo.xdms.bulk.batch.Report;
import org.mcvideo.xdms.client.Server;
import org.mcvideo.xdms.config.PrivateFiles;
import org.mcvideo.xdms.xcap.Refusal;

/** Carries blocks, and the voiding of tokens, between a running server and an export. */
record BlockFile(Path file, Server server, Report report) {
  void export() throws IOException {
    List<String> lines =
        Stream.concat(server.blocks(), server.paged("voidings?limit=1000", "voidings", "after"))
            .map(JsonNode::toString)
            .toList();
    if (!lines.isEmpty()) {
      Files.write(PrivateFiles.file(file), lines);
      lines.forEach(line -> report.count(file.toString(), Outcome.EXPORTED));
      report.finish("Blocks");
    }
  }

  /** An export has no such file where it had nothing to put there. */
  void importAll() throws IOException {
    if (Files.exists(file)) {
      List<String> lines = Files.readAllLines(file);
      Batch.run(
          "Blocks",
          IntStream.range(0, lines.size())
              .mapToObj(i -> new Batch.Job(file + ":" + (i + 1), () -> adopt(lines.get(i)))),
          report);
    }
  }

  private Done adopt(String line) {
    String route;
    try {
      route = Server.JSON.readTree(line).has("hash") ? "voidings" : "blocks";
    } catch (JsonProcessingException e) {
      throw Refusal.badRequest("The line is not JSON.");
    }
    return new Done(
        server.putApi(route + "?dry-run=" + report.isDryRun(), line.getBytes(UTF_8))
            ? Outcome.CREATED
            : Outcome.UNCHANGED);
  }
}
