package org.mcvideo.xdms.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.usage.Policy;
import org.mcvideo.xdms.usage.Usages;
import org.mcvideo.xdms.usage.registry.DocumentLocator;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Node;

/** Stores documents, unless they are already there or the run is a dry one. */
final class Uploader {
  private final Server server;
  private final Usages usages;
  private final Report report;

  /** Which file or row asked first for each place that was found from content. */
  private final Map<DocumentSelector, String> claimed = new ConcurrentHashMap<>();

  Uploader(Server server, Usages usages, Report report) {
    this.server = server;
    this.usages = usages;
    this.report = report;
  }

  /** Finds a document's place, or its refusal, at once, so that of two rivals the first wins. */
  Batch.Job byContent(String source, String fileName, Supplier<XmlFile> reader) {
    try {
      XmlFile file = reader.get();
      DocumentSelector place = placeOf(file.root(), fileName);
      String rival = claimed.putIfAbsent(place, source);
      if (rival != null) {
        throw Refusal.badRequest("It is for the same document as " + rival + ": " + place);
      }
      return new Batch.Job(source, () -> upload(source, place, file.bytes()));
    } catch (Refusal | SetupException e) {
      return new Batch.Job(
          source,
          () -> {
            throw Refusal.badRequest(String.valueOf(e.getMessage()));
          });
    }
  }

  Outcome upload(String source, DocumentSelector place, byte[] body) {
    Optional<Document> stored = server.document(place);
    if (stored.filter(document -> Arrays.equals(document.bytes(), body)).isPresent()) {
      return Outcome.UNCHANGED;
    }
    (report.isDryRun() ? rehearse(place, body) : server.put(place, body, stored))
        .forEach(warning -> report.note(source + ": warning: " + warning));
    return stored.isPresent() ? Outcome.UPDATED : Outcome.CREATED;
  }

  private List<String> rehearse(DocumentSelector place, byte[] body) {
    JsonNode verdict = server.postApi("validate/" + place, body);
    if (verdict.hasNonNull("error")) {
      throw new Refusal(409, describe(verdict.path("error")));
    }
    return verdict.path("warnings").valueStream().map(Uploader::describe).toList();
  }

  private static String describe(JsonNode problem) {
    return "line " + problem.path("line").asInt() + ": " + problem.path("message").asText();
  }

  /** A profile takes the standard's name for its index, whatever its file is called. */
  private DocumentSelector placeOf(Node root, String fileName) {
    DocumentSelector place = DocumentLocator.placeOf(usages, root, fileName);
    if (new Xui("").equals(place.home().owner())) {
      throw Refusal.badRequest("It does not say whose it is; a profile needs its XUI-URI.");
    }
    if (usages.of(place).policy() == Policy.PROFILE) {
      place =
          place
              .home()
              .document(
                  root.name()
                      + "-"
                      + root.attribute("user-profile-index")
                          .orElse("")
                          .replaceFirst("^\\+?0*(?=\\d)", "")
                      + ".xml");
    }
    return DocumentSelector.parse(place.toString());
  }
}
