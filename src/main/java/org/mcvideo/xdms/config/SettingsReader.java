package org.mcvideo.xdms.config;

import static java.util.stream.Collectors.joining;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The layers of settings: flags over the environment over the file over the default. It remembers
 * each key that is asked for, and so knows afterwards which given keys nothing reads.
 */
final class SettingsReader {
  static final String MASK = "********";

  /** What Kubernetes sets for a service whose name happens to begin like a section of ours. */
  private static final Pattern SERVICE_LINK =
      Pattern.compile("\\w+_(SERVICE_(HOST|PORT\\w*)=|PORT_\\d+_\\w+=|PORT=(tcp|udp|sctp)://).*");

  private record Given(String text, String origin) {
    /** As a file would give it. A bare line end stays, lest it pass for a key that is unset. */
    Given trimmed() {
      String trimmed = Secret.trim(text);
      return trimmed.isEmpty() ? this : new Given(trimmed, origin);
    }
  }

  private final Map<String, Given> file = new LinkedHashMap<>();
  private final Map<String, String> environment;
  private final Map<String, String> flags;
  private final Map<String, String> inForce = new LinkedHashMap<>();

  SettingsReader(@Nullable Path yaml, Map<String, String> environment, Map<String, String> flags) {
    this.environment = new LinkedHashMap<>(environment);
    this.environment
        .entrySet()
        .removeIf(given -> SERVICE_LINK.matcher(given.getKey() + "=" + given.getValue()).matches());
    this.flags = flags;
    if (yaml != null) {
      SettingsFile.read(yaml)
          .forEach(
              (key, value) -> file.put(key, new Given(value.text(), yaml + ":" + value.line())));
    }
  }

  /** Reads one key. {@code parser} throws IllegalArgumentException to say what it expected. */
  <T> T get(String key, String fallback, Function<String, T> parser) {
    Given given = find(key).map(Given::trimmed).orElse(new Given(fallback, "the default"));
    inForce.put(key, given.text());
    return parse(key, given, parser);
  }

  <T> Optional<T> optional(String key, Function<String, T> parser) {
    return get(
        key, "", text -> text.isEmpty() ? Optional.empty() : Optional.of(parser.apply(text)));
  }

  <T> T required(String key, Function<String, T> parser) {
    return optional(key, parser)
        .orElseThrow(
            () ->
                new SetupException(
                    origin(key.substring(0, key.lastIndexOf('.')))
                        + key.substring(key.lastIndexOf('.'))
                        + " is missing."));
  }

  /** The keys of the items or members that the file gives under a key, in their order. */
  List<String> sections(String key) {
    get(key, "", text -> Units.matching(text, "", "a list or a mapping in the settings file"));
    return file.keySet().stream()
        .filter(given -> given.startsWith(key + "."))
        .map(given -> key + "." + given.substring(key.length() + 1).replaceFirst("\\..*", ""))
        .distinct()
        .toList();
  }

  /** A section's file and first line, and its key. */
  String origin(String key) {
    return file.entrySet().stream()
            .filter(given -> given.getKey().startsWith(key + "."))
            .findFirst()
            .map(given -> given.getValue().origin() + ": ")
            .orElse("")
        + key;
  }

  boolean flag(String key, boolean fallback) {
    return get(key, String.valueOf(fallback), Units::flag);
  }

  int integer(String key, int fallback, int min, int max) {
    return get(key, String.valueOf(fallback), text -> Units.integer(text, min, max));
  }

  /** A YAML list, or one text with commas between its items. */
  <T> List<T> list(String key, String fallback, Function<String, T> parser) {
    List<Given> items = new ArrayList<>();
    for (int n = 1; file.containsKey(key + "." + n); n++) {
      items.add(file.remove(key + "." + n));
    }
    if (!items.isEmpty()) {
      file.put(
          key,
          new Given(items.stream().map(Given::text).collect(joining(", ")), items.get(0).origin()));
    }
    return get(
        key,
        fallback,
        text ->
            Stream.of(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .map(parser)
                .toList());
  }

  Optional<Secret> secret(String key) {
    return secret(key, text -> MASK);
  }

  /** {@code mask} gives what may be shown of the value. */
  Optional<Secret> secret(String key, UnaryOperator<String> mask) {
    Optional<Secret> secret = optional(key, Secret::new);
    secret.ifPresent(present -> inForce.put(key, mask.apply(present.reveal())));
    return secret;
  }

  /** A secret before its line end was dropped, if it had one. Read it by {@link #secret} too. */
  Optional<Secret> secretAsGiven(String key) {
    return find(key)
        .filter(given -> !given.equals(given.trimmed()))
        .map(given -> new Secret(given.text()));
  }

  /** Every key that was read, with its value, secrets masked. */
  Map<String, String> inForce() {
    return Collections.unmodifiableMap(inForce);
  }

  /** Call last. A misspelt key would otherwise leave its default silently in force. */
  void refuseUnknownKeys() {
    file.forEach(
        (key, given) -> {
          boolean section =
              inForce.keySet().stream().anyMatch(known -> known.startsWith(key + "."));
          if (!inForce.containsKey(key) && !(section && given.text().isEmpty())) {
            throw unknown(given.origin() + ": " + key, key, inForce.keySet());
          }
        });
    for (String key : flags.keySet()) {
      if (!inForce.containsKey(key)) {
        throw unknown(key, key, inForce.keySet());
      }
    }
    List<String> variables = inForce.keySet().stream().map(SettingsReader::variable).toList();
    for (String name : environment.keySet()) {
      if (inOurSections(name)
          && !variables.contains(name)
          && !variables.contains(name.replaceFirst("_FILE$", ""))) {
        throw unknown("The environment variable " + name, name, variables);
      }
    }
  }

  private boolean inOurSections(String variable) {
    return inForce.keySet().stream()
        .anyMatch(key -> variable.startsWith(variable(key.replaceFirst("\\..*", "")) + "_"));
  }

  private static SetupException unknown(String subject, String name, Collection<String> known) {
    return new SetupException(
        subject
            + " is not a setting; the nearest is "
            + Spelling.nearest(name, known).orElseThrow()
            + ".");
  }

  private static <T> T parse(String key, Given given, Function<String, T> parser) {
    try {
      return parser.apply(given.text());
    } catch (IllegalArgumentException e) {
      throw new SetupException(
          key
              + " must be "
              + (e instanceof InvalidPathException
                  ? "a path that this system and locale can spell"
                  : e.getMessage())
              + ", but "
              + given.origin()
              + " gives '"
              + given.text()
              + "'.",
          e);
    }
  }

  private Optional<Given> find(String key) {
    return Optional.ofNullable(flags.get(key))
        .map(text -> new Given(text, "the command line"))
        .or(() -> fromEnvironment(variable(key)))
        .or(() -> Optional.ofNullable(file.get(key)))
        .filter(given -> !given.text().isEmpty());
  }

  /** {@code NAME_FILE} names a file with the value, which is how containers are handed secrets. */
  private Optional<Given> fromEnvironment(String name) {
    String text = environment.getOrDefault(name, "");
    String path = Secret.trim(environment.getOrDefault(name + "_FILE", ""));
    if (path.isEmpty()) {
      return text.isEmpty() ? Optional.empty() : Optional.of(new Given(text, name));
    }
    if (!text.isEmpty()) {
      throw new SetupException("Set " + name + " or " + name + "_FILE, not both.");
    }
    return Optional.of(new Given(Secret.read(Path.of(path)).reveal(), path));
  }

  private static String variable(String key) {
    return "XDMS_" + key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
  }
}
