package org.mcvideo.xdms.cli.remote;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcvideo.xdms.auth.credentials.AccountName;
import org.mcvideo.xdms.client.Server;
import picocli.CommandLine.Option;

/** Which profiles a command is about. The server checks the values. */
final class FilterOptions {
  @Option(
      names = "--service",
      paramLabel = "NAME",
      description = "mcvideo (the default), mcptt or mcdata.")
  private @Nullable String service;

  @Option(names = "--group", paramLabel = "URI", description = "Profiles that have this group.")
  private @Nullable String group;

  @Option(
      names = "--right",
      paramLabel = "RIGHT",
      description = "Profiles that grant this right now, by a rule or by default.")
  private @Nullable String right;

  @Option(names = "--type", paramLabel = "TYPE", description = "Profiles of this participant type.")
  private @Nullable String type;

  @Option(
      names = "--organisation",
      paramLabel = "NAME",
      description = "Profiles of this organisation.")
  private @Nullable String organisation;

  @Option(names = "--user", paramLabel = "XUI", description = "This user's profiles.")
  private @Nullable String user;

  @Option(names = "--disabled", description = "Profiles that are disabled.")
  private boolean disabled;

  String service() {
    return service == null ? "mcvideo" : service;
  }

  /** Whether any filter but the service is given. */
  boolean narrows() {
    return parameters().size() > 1;
  }

  /** For a URL, without the question mark. It is never empty, since it names the service. */
  String query() {
    return parameters().entrySet().stream()
        .map(parameter -> parameter.getKey() + "=" + Server.encode(parameter.getValue()))
        .collect(joining("&"));
  }

  /** The same, but with the service only where it is given. */
  String givenQuery() {
    return service == null ? query().replaceFirst("service=\\w+&?", "") : query();
  }

  private Map<String, String> parameters() {
    Map<String, String> given = new LinkedHashMap<>();
    given.put("service", service());
    add(given, "group", group);
    add(given, "right", right);
    add(given, "type", type);
    add(given, "organisation", organisation);
    add(given, "user", user == null ? null : AccountName.of(user).value());
    add(given, "disabled", disabled ? "true" : null);
    return given;
  }

  private static void add(Map<String, String> given, String name, @Nullable String value) {
    if (value != null) {
      given.put(name, value);
    }
  }
}
