package org.mcvideo.xdms.bulk.batch;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mcvideo.xdms.bulk.batch.Destination.Rehearsal;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.model.Document;
import org.mcvideo.xdms.profile.Differences;
import org.mcvideo.xdms.profile.ProfileGroups;
import org.mcvideo.xdms.profile.UserProfile;
import org.mcvideo.xdms.usage.Policy;
import org.mcvideo.xdms.usage.Usages;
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

  private final Destination server;
  private final Usages usages;
  private final List<Xui> defaultUsers;
  private final Options options;
  private final Outcomes report;

  /** Which file or row asked first for each place that was found from content. */
  private final Map<DocumentSelector, String> claimed = new ConcurrentHashMap<>();

  /** The same for each user's pre-selection, a clash that the server cannot see in a dry run. */
  private final Map<Home, String> preSelected = new ConcurrentHashMap<>();

  public Uploader(Destination server, Settings settings, Options options, Outcomes report) {
    this.server = server;
    usages = UsageRegistry.configured(settings);
    defaultUsers = settings.auth().anonymousProfiles().stream().map(Xui::new).toList();
    this.options = options;
    this.report = report;
  }

  public Batch.Job row(String source, Supplier<XmlFile> filler) {
    return byContent(source, "index", filler, false);
  }

  /** A file does not show where it belongs, so the report says where it went. */
  public Batch.Job file(Path file, Supplier<XmlFile> reader) {
    return byContent(file.toString(), String.valueOf(file.getFileName()), reader, true);
  }

  public Done upload(String source, DocumentSelector place, XmlFile file) {
    return upload(source, place, file, server.stored(place));
  }

  public static Refusal strictRefusal(String doubt) {
    return Refusal.badRequest("Refused by --strict: " + doubt);
  }

  /** Finds a document's place, or its refusal, at once, so that of two rivals the first wins. */
  private Batch.Job byContent(
      String source, String fileName, Supplier<XmlFile> reader, boolean sayWhere) {
    try {
      XmlFile file = reader.get();
      DocumentSelector place = placeOf(file.root(), fileName);
      claim(source, place, file.root());
      // A job that waits for a second attempt must not keep its document in memory.
      AtomicReference<XmlFile> first = new AtomicReference<>(file);
      return new Batch.Job(
          source,
          () ->
              place(
                  source,
                  place,
                  Optional.ofNullable(first.getAndSet(null)).orElseGet(reader),
                  sayWhere));
    } catch (Refusal | SetupException e) {
      return new Batch.Job(
          source,
          () -> {
            throw Refusal.badRequest(String.valueOf(e.getMessage()));
          });
    }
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
  private Done place(String source, DocumentSelector usual, XmlFile file, boolean sayWhere) {
    DocumentSelector place = usual;
    Optional<Document> stored = server.stored(usual);
    if (stored.isEmpty() && isProfile(usual)) {
      for (DocumentSelector sibling : server.documentsIn(usual.home())) {
        stored =
            server
                .stored(sibling)
                .filter(found -> read(found, Uploader::index).equals(index(file.root())));
        if (stored.isPresent()) {
          place = sibling;
          break;
        }
      }
    }
    Done done = upload(source, place, file, stored);
    String where = source + ": " + done.outcome() + " at " + place;
    List<String> doubts = new ArrayList<>();
    if (!place.equals(usual) && isDefaultWithoutIndex(usual, file.root())) {
      doubts.add(
          "clients that ask for "
              + usual.name()
              + " will not find it; delete "
              + place
              + " and import again");
    }
    DocumentLocator.whereClientsLookInstead(usages, place, file.root())
        .ifPresent(right -> doubts.add("clients will not look there; " + right));
    return new Done(
        done.outcome(),
        () -> {
          done.remarks().run();
          if (sayWhere) {
            report.note(where);
          }
          doubts.forEach(doubt -> report.warn(source, doubt));
        });
  }

  private Done upload(
      String source, DocumentSelector place, XmlFile file, Optional<Document> stored) {
    if (options.strict()) {
      List<String> warnings = server.rehearse(place, file.bytes()).warnings();
      if (!warnings.isEmpty()) {
        throw strictRefusal(String.join("; ", warnings));
      }
    }
    if (stored.filter(document -> Arrays.equals(document.bytes(), file.bytes())).isPresent()) {
      return done(
          Outcome.UNCHANGED, source, place, List.of(), new Rehearsal(List.of(), Optional.empty()));
    }
    if (!options.overwrite() && stored.isPresent() && wouldEnable(place, stored.get(), file)) {
      String why = place + " is disabled on the server, and is left alone; --overwrite enables it";
      return done(
          Outcome.SKIPPED, source, place, List.of(), new Rehearsal(List.of(why), Optional.empty()));
    }
    List<String> changes = changes(place, stored, file);
    Rehearsal verdict =
        report.isDryRun() ? server.rehearse(place, file.bytes()) : write(place, file, stored);
    return done(
        stored.isPresent() ? Outcome.UPDATED : Outcome.CREATED, source, place, changes, verdict);
  }

  private Done done(
      Outcome outcome,
      String source,
      DocumentSelector place,
      List<String> changes,
      Rehearsal verdict) {
    return new Done(
        outcome,
        () -> {
          report.describe(source, place, changes, verdict.handEdit());
          verdict.warnings().forEach(warning -> report.warn(source, warning));
        });
  }

  private Rehearsal write(DocumentSelector place, XmlFile file, Optional<Document> stored) {
    Optional<HandEdit> lost =
        stored.flatMap(old -> server.rehearse(place, file.bytes()).handEdit());
    return new Rehearsal(server.write(place, file.bytes(), stored), lost);
  }

  private boolean wouldEnable(DocumentSelector place, Document stored, XmlFile file) {
    return isProfile(place)
        && UserProfile.isEnabled(file.root())
        && !read(stored, UserProfile::isEnabled);
  }

  private List<String> changes(DocumentSelector place, Optional<Document> stored, XmlFile file) {
    if (stored.isPresent()) {
      byte[] before = stored.get().bytes();
      return server.parsing(
          before, () -> Differences.between(place, before, file.bytes(), Instant.now()));
    }
    return Stream.concat(
            Stream.of("created"),
            ProfileGroups.of(file.root()).groups().entrySet().stream()
                .map(
                    group ->
                        "joined "
                            + (group.getValue().isEmpty()
                                ? group.getKey().value()
                                : group.getValue())))
        .toList();
  }

  private <T> T read(Document stored, Function<Node, T> reader) {
    return server.parsing(stored.bytes(), () -> reader.apply(XmlParser.reread(stored.bytes())));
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
