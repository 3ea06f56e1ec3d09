package org.mcvideo.xdms.usage;

import java.util.Set;
import java.util.stream.Stream;
import org.mcvideo.xdms.config.Spelling;
import org.mcvideo.xdms.xml.Node;
import org.mcvideo.xdms.xml.Query;
import org.mcvideo.xdms.xml.XmlSchema;

/** A misspelt right grants nothing, and the schema's lax wildcard lets it through in silence. */
record UnknownActions(XmlSchema schema) implements Advisory {
  private static final Query ACTIONS = new Query("cp:ruleset/cp:rule/cp:actions/(*, anyExt/*)");

  @Override
  public Stream<Warning> warnings(Node root) {
    Set<String> known = schema.globalElements(root.namespace());
    return ACTIONS.select(root).stream()
        .filter(
            action ->
                action.namespace().equals(root.namespace())
                    && isRight(action.name())
                    && !known.contains(action.name()))
        .map(action -> warning(action, known));
  }

  private static boolean isRight(String name) {
    return name.startsWith("allow-");
  }

  private static Warning warning(Node action, Set<String> known) {
    String nearest =
        Spelling.nearest(action.name(), known.stream().filter(UnknownActions::isRight).toList())
            .orElseThrow();
    return new Warning(
        action.line(),
        "Unknown action <" + action.name() + ">; the nearest known one is <" + nearest + ">",
        true);
  }
}
