package org.mcvideo.xdms.validation.constraint;

import java.util.Map;
import java.util.Optional;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.config.UsageSettings;
import org.mcvideo.xdms.xcap.Conflict;
import org.mcvideo.xdms.xml.Query;
import org.mcvideo.xdms.xml.XmlText;

/** An operator's own constraint. */
public final class LocalRule implements Constraint {
  private final UsageSettings.Rule rule;
  private final Query offenders;

  /** Compiles at once, so that a bad rule stops start-up and not the first write. */
  public LocalRule(UsageSettings.Rule rule, String namespace, Map<String, String> prefixes) {
    this.rule = rule;
    check("context", new Query(rule.context(), prefixes), namespace);
    check("assert", new Query(rule.assertion(), prefixes), namespace);
    offenders =
        new Query(
            "(" + rule.context() + ")/self::node()[not(" + "(" + rule.assertion() + "))]",
            prefixes);
    check("context", offenders, namespace);
  }

  @Override
  public String name() {
    return rule.phrase();
  }

  @Override
  public Optional<Conflict> check(Candidate candidate) {
    try {
      return offenders
          .first(candidate.root())
          .map(
              node ->
                  Constraint.failure(
                      rule.phrase(), node, "a local rule does not hold for " + node.name()));
    } catch (IllegalArgumentException e) {
      // A document that a rule cannot be applied to has not passed it.
      return Optional.of(
          Constraint.failure(
              rule.phrase(),
              candidate.root(),
              "a local rule could not be applied: "
                  + XmlText.quote(String.valueOf(e.getMessage()))));
    }
  }

  private void check(String key, Query query, String namespace) {
    try {
      query.check(namespace);
    } catch (IllegalArgumentException e) {
      throw new SetupException(
          rule.origin()
              + "."
              + key
              + " is not valid XPath: "
              + XmlText.collapse(String.valueOf(e.getMessage())),
          e);
    }
  }
}
