package org.mcvideo.xdms.bulk.sheet;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of cells, without their padding.
 *
 * @param number as the spreadsheet shows it
 * @param faults by a cell's position, why its text cannot be relied on
 */
public record Row(long number, List<String> cells, Map<Integer, String> faults) {
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\h\\uFEFF\\u200B]+|(?<![\\s\\h\\u200B])[\\s\\h\\u200B]++$");

  /** macOS splits accents from their letters, and pasted text brings no-break spaces. */
  static String tidy(String cell) {
    return PADDING
        .matcher(Normalizer.normalize(cell, Normalizer.Form.NFC).replace('\u00A0', ' '))
        .replaceAll("")
        .replace("\r\n", "\n");
  }

  List<String> names() {
    return cells.stream().map(Spreadsheet::key).toList();
  }

  /** A workbook's cells cannot slip, so what stands beyond the header is only a note. */
  Row withWidth(int width) {
    return new Row(
        number,
        IntStream.range(0, width).mapToObj(i -> i < cells.size() ? cells.get(i) : "").toList(),
        faults);
  }

  boolean isEmpty() {
    return faults.isEmpty() && cells.stream().allMatch(String::isEmpty);
  }
}
