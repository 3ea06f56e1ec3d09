package org.mcvideo.xdms.bulk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the sections of a template that are conditions: they print nothing of their own cell. */
final class Conditions {
  /** Begins the tag of a condition, which sets it apart from other uses of its column. */
  static final String MARK = "if:";

  private static final Pattern TAG = Pattern.compile("\\{\\{([{&#^/!]?)\\s*([^{}]*?)\\s*}}");

  private static final class Section {
    private final String column;
    private final boolean inverted;

    /** Where its name begins, in the opening and the closing tag. */
    private final List<Integer> names = new ArrayList<>();

    private boolean printsItsCell;

    private Section(String column, boolean inverted) {
      this.column = column;
      this.inverted = inverted;
    }

    /** {@code -first} and {@code -last} are Mustache's own. */
    private boolean hasItems() {
      return !inverted && !column.startsWith("-");
    }
  }

  private final List<Section> sections = new ArrayList<>();
  private final Deque<Section> open = new ArrayDeque<>();
  private final Set<String> printed = new HashSet<>();

  private Conditions() {}

  /** The same template, which must be well-formed, with {@link #MARK} in each condition's tags. */
  static String marked(String template) {
    Conditions found = new Conditions();
    Matcher tag = TAG.matcher(template);
    while (tag.find()) {
      found.take(tag.group(1), Spreadsheet.key(tag.group(2)), tag.start(2));
    }
    TreeSet<Integer> names = new TreeSet<>();
    found.sections.stream().filter(found::isCondition).forEach(each -> names.addAll(each.names));
    StringBuilder marked = new StringBuilder(template);
    names.descendingSet().forEach(at -> marked.insert(at.intValue(), MARK));
    return marked.toString();
  }

  private void take(String kind, String name, int at) {
    switch (kind) {
      case "#", "^" -> {
        Section section = new Section(name, kind.equals("^"));
        section.names.add(at);
        sections.add(section);
        open.push(section);
      }
      case "/" -> {
        if (!open.isEmpty()) {
          open.pop().names.add(at);
        }
      }
      case "!" -> {}
      default -> print(name.equals(".") ? innermostColumn() : name);
    }
  }

  private String innermostColumn() {
    return open.stream().filter(Section::hasItems).map(each -> each.column).findFirst().orElse("");
  }

  private void print(String column) {
    printed.add(column);
    open.stream()
        .filter(section -> section.column.equals(column))
        .forEach(section -> section.printsItsCell = true);
  }

  /** An inverted section is the "else" of its column's condition, or stands in for empty text. */
  private boolean isCondition(Section section) {
    if (section.printsItsCell || section.column.matches("[-.].*")) {
      return false;
    }
    return !section.inverted
        || !printed.contains(section.column)
        || sections.stream()
            .anyMatch(
                other ->
                    other.hasItems() && other.column.equals(section.column) && isCondition(other));
  }
}
