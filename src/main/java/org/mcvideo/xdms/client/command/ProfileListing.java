package org.mcvideo.xdms.client.command;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcvideo.xdms.bulk.batch.Report;
import org.mcvideo.xdms.client.Server;
import org.mcvideo.xdms.xcap.DocumentSelector;

/** Prints the profiles that a running server finds, a page at a time. */
public record ProfileListing(Server server, PrintWriter out) {
  /** Lines for a terminal, a table for a spreadsheet, or the API's own rows. */
  public enum Format {
    TEXT,
    CSV,
    JSON
  }

  private static final List<String> COLUMNS =
      List.of("xui", "document", "name", "type", "organisation", "disabled", "blocked", "groups");

  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  /**
   * The places where a spreadsheet would begin to read a formula, a number or a date. In some
   * countries it also starts a cell after a semicolon. Our own mark gets one too, to be undoable.
   */
  private static final Pattern NOT_TEXT =
      Pattern.compile("(?<=^|;)(?=\\s*[=+\\-@'＝＋－＠])|^(?=[.,(]?\\d[\\d\\s.,:/%()eE+-]*$)");

  /** Returns how many there were. {@code filter} is a URL's query. */
  public int print(String filter, Format format) {
    String path = "profiles?limit=1000&" + filter;
    JsonNode page = server.required(path);
    if (format == Format.CSV) {
      out.println(String.join(",", COLUMNS));
    }
    out.print(format == Format.JSON ? "[" : "");
    int count = 0;
    while (true) {
      for (JsonNode profile : page.path("profiles")) {
        out.print(
            switch (format) {
              case TEXT -> line(profile) + System.lineSeparator();
              case CSV -> row(profile) + System.lineSeparator();
              case JSON -> (count == 0 ? "" : ",") + System.lineSeparator() + json(profile);
            });
        count++;
      }
      out.flush();
      if (!page.hasNonNull("next")) {
        break;
      }
      page = server.required(path + "&after=" + Server.encode(page.path("next").asText()));
    }
    if (format == Format.JSON) {
      out.println("]");
    }
    return count;
  }

  private static String line(JsonNode profile) {
    return Stream.of(
            profile.path("xui").asText(),
            DocumentSelector.parse(profile.path("document").asText()).name(),
            profile.path("name").asText(),
            profile.path("type").asText(),
            profile.path("organisation").asText(),
            profile.path("blocked").asBoolean()
                ? "blocked"
                : profile.path("disabled").asBoolean() ? "disabled" : "enabled")
        .map(Report::printable)
        .collect(joining("\t"));
  }

  private static String row(JsonNode profile) {
    return COLUMNS.stream()
        .map(profile::path)
        .map(
            value ->
                value.isArray()
                    ? value.valueStream().map(JsonNode::asText).collect(joining(" "))
                    : value.asText())
        .map(ProfileListing::cell)
        .collect(joining(","));
  }

  private static String cell(String value) {
    String text = NOT_TEXT.matcher(Report.printable(value)).replaceAll("'");
    return text.matches("[^\",;]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** Jackson leaves the controls above ASCII as they are, and a terminal acts on them. */
  private static String json(JsonNode profile) {
    return CONTROL
        .matcher(profile.toString())
        .replaceAll(control -> "\\\\u%04x".formatted((int) control.group().charAt(0)));
  }
}
