package org.mcvideo.xdms.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xml.Encodings;
import org.mcvideo.xdms.xml.XmlException;
import org.mcvideo.xdms.xml.XmlText;

/** A profile with Mustache tags that name a spreadsheet's columns. */
final class ProfileTemplate {
  private static final Pattern TAG =
      Pattern.compile("\\{\\{[{&#^]?+\\s*([^-.!/>={}\\s][^{}]*?)\\s*}}");

  /** A semicolon or a comma separates too, unless a URI's parameter follows it. */
  private static final Pattern SEPARATOR =
      Pattern.compile("[\\n|]|[;,](?![\\w.-]+=)|\\s(?=(?i:sips?|tel):)");

  /**
   * A cell is text in a tag, and a list in a section. It is escaped here, so no tag can skip that.
   */
  private record Cell(String text) implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return SEPARATOR
          .splitAsStream(text)
          .map(String::strip)
          .filter(item -> !item.isEmpty())
          .map(XmlText::escape)
          .iterator();
    }

    @Override
    public String toString() {
      return XmlText.escape(text);
    }
  }

  private final Template template;
  private final Set<String> tags;

  private ProfileTemplate(String written) {
    Mustache.Compiler compiler = Mustache.compiler().escapeHTML(false);
    // First as written, so that a complaint quotes the person's own tags.
    compiler.compile(written);
    String text = Conditions.marked(written);
    template = compiler.compile(text);
    tags =
        TAG.matcher(text)
            .results()
            .map(tag -> tag.group(1))
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static ProfileTemplate read(Path file) {
    try {
      ProfileTemplate template =
          new ProfileTemplate(Encodings.requireUtf8(Encodings.toUtf8(Files.readAllBytes(file))));
      if (template.tags.isEmpty()) {
        throw new SetupException(file + " names no column; write one as {{xui}}.");
      }
      return template;
    } catch (XmlException | MustacheException e) {
      throw new SetupException(file + ": " + e.getMessage() + ".", e);
    } catch (IOException e) {
      throw SetupException.cannot("read", file, e);
    }
  }

  Set<String> columns() {
    return tags.stream()
        .map(ProfileTemplate::column)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The columns that are read as yes or no. */
  List<String> conditions() {
    return tags.stream()
        .filter(tag -> tag.startsWith(Conditions.MARK))
        .map(ProfileTemplate::column)
        .distinct()
        .toList();
  }

  private static String column(String tag) {
    return Spreadsheet.key(tag.replaceFirst("^" + Conditions.MARK, ""));
  }

  private static Object value(String tag, String cell) {
    if (!tag.startsWith(Conditions.MARK)) {
      return new Cell(cell);
    }
    return YesOrNo.of(cell) == YesOrNo.NO ? List.of() : List.of(XmlText.escape(cell));
  }

  byte[] fill(Spreadsheet sheet, Spreadsheet.Row row) {
    try {
      return template
          .execute(
              tags.stream()
                  .collect(
                      Collectors.toMap(
                          tag -> tag, tag -> value(tag, sheet.cell(row, column(tag))))))
          .getBytes(UTF_8);
    } catch (MustacheException e) {
      throw Refusal.badRequest("The template cannot be filled: " + e.getMessage());
    }
  }
}
