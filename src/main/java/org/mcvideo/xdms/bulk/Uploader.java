package org.mcvideo.xdms.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.mcvideo.xdms.client.Server;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.profile.UserProfile;
import org.mcvideo.xdms.usage.Policy;
import org.mcvideo.xdms.usage.Usages;
import org.mcvideo.xdms.usage.mcx.UeConfigs;
import org.mcvideo.xdms.usage.registry.DocumentLocator;
import org.mcvideo.xdms.usage.registry.UsageRegistry;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xcap.Home;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xcap.Xui;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.XmlParser;

/** Stores documents, unless they are already there or the run is a dry one. */
public final class Uploader {
  /**
   * What the person has asked for.
   *
   * @param overwrite whether a disabled profile may be enabled
   * @param strict whether a warning is a refusal
   */
  public record Options(boolean overwrite, boolean strict) {}

  private final Server server;
  private final Usages usages;
  private final List<Xui> defaultUsers;
  private final Options options;
  private final Report report;

  /** Which file or row asked first for each place that was found from content. */
  private final Map<DocumentSelector, String> claimed = new ConcurrentHashMap<>();

  /** The same for each user's pre-selection, a clash that the server cannot see in a dry run. */
  private final Map<Home, String> preSelected = new ConcurrentHashMap<>();

  Uploader(Server server, Settings settings, Options options, Report report) {
    this.server = server;
    usages = UsageRegistry.configured(settings);
    defaultUsers = settings.auth().anonymousProfiles().stream().map(Xui::new).toList();
    this.options = options;
    this.report = report;
  }

  Batch.Job row(String source, Supplier<XmlFile> filler) {
    return byContent(source, "index", filler, false);
  }

  /** A file does not show where it belongs, so the report says where it went. */
  Batch.Job file(Path file, Supplier<XmlFile> reader) {
    return byContent(file.toString(), String.valueOf(file.getFileName()), reader, true);
  }

  Outcome upload(String source, DocumentSelector place, XmlFile file) {
    return upload(source, place, file, stored(place));
  }

  static Refusal strictRefusal(String doubt) {
    return Refusal.badRequest("Refused by --strict: " + doubt);
  }

  /** Finds a document's place, or its refusal, at once, so that of two rivals the first wins. */
  private Batch.Job byContent(
      String source, String fileName, Supplier<XmlFile> reader, boolean sayWhere) {
    try {
      XmlFile file = reader.get();
      DocumentSelector place = placeOf(file.root(), fileName);
      claim(source, place, file.root());
      return new Batch.Job(source, () -> place(source, place, file, sayWhere));
    } catch (Refusal | SetupException e) {
      return new Batch.Job(
          source,
          () -> {
            throw Refusal.badRequest(String.valueOf(e.getMessage()));
          });
    }
  }

  /** A GET may answer with a derived document, which a listing leaves out. */
  private Optional<Document> stored(DocumentSelector place) {
    boolean derives = usages.find(place.home().auid()).filter(UeConfigs::includes).isPresent();
    return server
        .document(place)
        .filter(found -> !derives || server.documentsIn(place.home()).contains(place));
  }

  private void claim(String source, DocumentSelector place, Node root) {
    String rival = claimed.putIfAbsent(place, source);
    if (rival != null) {
      throw Refusal.badRequest("It is for the same document as " + rival + ": " + place);
    }
    if (isProfile(place) && root.child("Pre-selected-indication").isPresent()) {
      rival = preSelected.putIfAbsent(place.home(), source);
      if (rival != null) {
        throw Refusal.badRequest("It is pre-selected, and so is the same user's " + rival + ".");
      }
    }
  }

  /** A profile replaces the user's one of the same index, under whatever name that is stored. */
  private Outcome place(String source, DocumentSelector usual, XmlFile file, boolean sayWhere) {
    DocumentSelector place = usual;
    Optional<Document> stored = stored(usual);
    if (stored.isEmpty() && isProfile(usual)) {
      for (DocumentSelector sibling : server.documentsIn(usual.home())) {
        stored =
            server
                .document(sibling)
                .filter(found -> index(XmlParser.reread(found.bytes())).equals(index(file.root())));
        if (stored.isPresent()) {
          place = sibling;
          break;
        }
      }
    }
    Outcome outcome = upload(source, place, file, stored);
    if (sayWhere) {
      report.note(source + ": " + outcome.name().toLowerCase(Locale.ROOT) + " at " + place);
    }
    if (!place.equals(usual) && isDefaultWithoutIndex(usual, file.root())) {
      report.warn(
          source,
          "clients that ask for "
              + usual.name()
              + " will not find it; delete "
              + place
              + " and import again");
    }
    DocumentLocator.whereClientsLookInstead(usages, place, file.root())
        .ifPresent(right -> report.warn(source, "clients will not look there; " + right));
    return outcome;
  }

  private Outcome upload(
      String source, DocumentSelector place, XmlFile file, Optional<Document> stored) {
    if (options.strict()) {
      List<String> warnings = rehearse(place, file.bytes());
      if (!warnings.isEmpty()) {
        throw strictRefusal(String.join("; ", warnings));
      }
    }
    if (stored.filter(document -> Arrays.equals(document.bytes(), file.bytes())).isPresent()) {
      return Outcome.UNCHANGED;
    }
    if (!options.overwrite() && stored.isPresent() && wouldEnable(place, stored.get(), file)) {
      report.warn(
          source, place + " is disabled on the server, and is left alone; --overwrite enables it");
      return Outcome.SKIPPED;
    }
    (report.isDryRun() ? rehearse(place, file.bytes()) : write(place, file.bytes(), stored))
        .forEach(warning -> report.warn(source, warning));
    return stored.isPresent() ? Outcome.UPDATED : Outcome.CREATED;
  }

  private boolean wouldEnable(DocumentSelector place, Document stored, XmlFile file) {
    return isProfile(place)
        && UserProfile.isEnabled(file.root())
        && !UserProfile.isEnabled(XmlParser.reread(stored.bytes()));
  }

  /** XCAP's answer shortens warnings and refusals, so their words are those of a rehearsal. */
  private List<String> write(DocumentSelector place, byte[] body, Optional<Document> stored) {
    List<String> shortened;
    try {
      shortened = server.put(place, body, stored);
    } catch (Refusal refusal) {
      if (refusal.status() == 409) {
        rehearse(place, body);
      }
      throw refusal;
    }
    try {
      return shortened.isEmpty() ? shortened : rehearse(place, body);
    } catch (Refusal storedAllTheSame) {
      return shortened;
    }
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

  /** A profile takes the standard's name for its index. */
  private DocumentSelector placeOf(Node root, String fileName) {
    DocumentSelector place = DocumentLocator.placeOf(usages, root, fileName);
    if (new Xui("").equals(place.home().owner())) {
      throw Refusal.badRequest("It does not say whose it is; a profile needs its XUI-URI.");
    }
    if (isProfile(place) && !isDefaultWithoutIndex(place, root)) {
      place = place.home().document(root.name() + "-" + index(root) + ".xml");
    }
    return DocumentSelector.parse(place.toString());
  }

  /** MCOP asks for the default profile as {@code mcptt-user-profile.xml}, so that name is kept. */
  private boolean isDefaultWithoutIndex(DocumentSelector place, Node root) {
    return defaultUsers.contains(place.home().owner()) && place.name().equals(root.name() + ".xml");
  }

  /** An export may hold a usage that only the server knows, and none of those is a profile. */
  private boolean isProfile(DocumentSelector place) {
    return usages.all().stream()
        .anyMatch(
            usage -> usage.policy() == Policy.PROFILE && usage.auid().equals(place.home().auid()));
  }

  private static String index(Node profile) {
    return profile.attribute("user-profile-index").orElse("").replaceFirst("^\\+?0*(?=\\d)", "");
  }
}
