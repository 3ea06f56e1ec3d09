package org.mcvideo.xdms.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An application usage that the operator declares, or their own rules for a built-in one.
 *
 * @param origin where it stands in the settings, for messages
 * @param quota the bytes that one user's documents may take
 * @param prefixes the namespaces that the rules may name
 */
public record UsageSettings(
    String origin,
    String auid,
    Optional<String> mediaType,
    Optional<String> namespace,
    Optional<Path> schema,
    Optional<Integer> quota,
    Map<String, String> prefixes,
    List<Rule> rules) {
  private static final String TOKEN = "[A-Za-z0-9][\\w!#$&^.+-]*";

  /**
   * For each node that {@code context} selects, {@code assertion} must be true. Both are XPath.
   *
   * @param uniqueness whether its error is {@code uniqueness-failure}
   */
  public record Rule(
      String origin, String context, String assertion, String phrase, boolean uniqueness) {}

  static List<UsageSettings> readAll(SettingsReader values) {
    return values.sections("usages").stream().map(key -> read(values, key)).toList();
  }

  private static UsageSettings read(SettingsReader values, String key) {
    Map<String, String> prefixes = new LinkedHashMap<>();
    for (String binding : values.sections(key + ".prefixes")) {
      prefixes.put(
          binding.substring(binding.lastIndexOf('.') + 1), values.required(binding, text -> text));
    }
    return new UsageSettings(
        values.origin(key),
        values.required(
            key + ".auid",
            text ->
                Units.matching(
                    text,
                    "(?!" + HttpSettings.RESERVED + "$)[A-Za-z0-9][\\w.-]{0,199}",
                    "a name such as org.example.notes")),
        values.optional(
            key + ".media-type",
            text ->
                Units.matching(
                    text, TOKEN + "/" + TOKEN, "a media type such as application/vnd.example+xml")),
        values.optional(key + ".namespace", text -> Units.matching(text, "[!-~]+", "a URI")),
        values.optional(key + ".schema", Path::of),
        values.optional(key + ".quota", Units::size),
        prefixes,
        values.sections(key + ".rules").stream().map(rule -> rule(values, rule)).toList());
  }

  private static Rule rule(SettingsReader values, String key) {
    return new Rule(
        values.origin(key),
        values.get(key + ".context", ".", text -> text),
        values.required(key + ".assert", text -> text),
        values.required(key + ".phrase", text -> text),
        values
            .get(
                key + ".error",
                "constraint-failure",
                text ->
                    Units.matching(
                        text,
                        "(constraint|uniqueness)-failure",
                        "constraint-failure or uniqueness-failure"))
            .equals("uniqueness-failure"));
  }
}
