package org.mcvideo.xdms.usage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcvideo.xdms.config.Settings;
import org.mcvideo.xdms.model.DirectoryEntry;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xcap.DocumentSelector;
import org.mcvideo.xdms.xml.Encodings;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.XmlException;
import org.mcvideo.xdms.xml.XmlParser;

/** The stages that the result of every write goes through (RFC 4825 section 8.2.5). */
public record Validator(boolean strict, int maxDepth) {
  private static final int MOST_WARNINGS_PER_RULE = 20;

  public static Validator of(Settings settings) {
    return new Validator(settings.validation().strict(), settings.limits().nesting());
  }

  /** Accepts the document, or throws a {@link Refusal} with the first conflict. */
  public Validated validate(
      ApplicationUsage usage, DocumentSelector selector, byte[] body, List<DirectoryEntry> siblings) {
    SchemaStage.Reading reading = SchemaStage.check(usage, selector, body, maxDepth);
    Vocabulary vocabulary = reading.vocabulary();
    Node root = reading.parsed().root();
    Candidate candidate = new Candidate(selector, root, usage.facts().apply(root), siblings);

    Optional<Conflict> conflict =
        vocabulary.constraints().stream()
            .map(
                constraint ->
                    constraint.check(candidate).map(found -> found.under(constraint.name())))
            .flatMap(Optional::stream)
            .findFirst();
    List<Warning> warnings = new ArrayList<>();
    // What strict mode adds to the chain still comes before uniqueness.
    if (conflict.isEmpty() || conflict.get().kind() == Conflict.Kind.UNIQUENESS_FAILURE) {
      vocabulary
          .advisories()
          .forEach(
              advisory ->
                  advisory.warnings(root).limit(MOST_WARNINGS_PER_RULE).forEach(warnings::add));
      warnings.forEach(this::refuseIfStrict);
    }
    if (conflict.isPresent()) {
      throw conflict.get().refusal();
    }
    return new Validated(root, candidate.facts(), List.copyOf(warnings));
  }

  /** The first stage alone. Returns the same bytes. */
  public byte[] requireWellFormed(byte[] body) {
    wellFormed(body, maxDepth);
    return body;
  }

  /** The root of well-formed UTF-8, or the first stage's refusal. */
  public static Node wellFormed(byte[] body, int maxDepth) {
    try {
      return XmlParser.PLAIN.parse(Encodings.requireUtf8(body), maxDepth).root();
    } catch (XmlException e) {
      throw Conflict.of(e, Conflict.Kind.NOT_WELL_FORMED).refusal();
    }
  }

  private void refuseIfStrict(Warning warning) {
    if (strict && warning.refusedIfStrict()) {
      throw Conflict.Kind.CONSTRAINT_FAILURE
          .because(warning.message())
          .at(warning.line(), "refused because validation is strict")
          .under("Strict")
          .refusal();
    }
  }
}
