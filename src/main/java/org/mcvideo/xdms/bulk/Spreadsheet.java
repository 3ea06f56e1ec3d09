package org.mcvideo.xdms.bulk;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xml.XmlText;

/** A CSV file as spreadsheets save it. Its header is the first row that has the wanted columns. */
record Spreadsheet(List<String> header, List<Row> rows) {
  private static final List<String> DELIMITERS = List.of(",", ";", "\t", "|");
  private static final int LAST_HEADER_ROW = 50;
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?E\\+\\d\\d");

  /** {@code number} is as the spreadsheet shows it. */
  record Row(long number, List<String> cells) {
    List<String> names() {
      return cells.stream().map(Spreadsheet::key).toList();
    }
  }

  private record Header(String delimiter, Row row, long found) {}

  /** Reads all of it, so that a fault in the file's form shows before anything is stored. */
  static Spreadsheet read(Path file, Optional<Charset> encoding, Set<String> wanted) {
    CsvFile csv = CsvFile.read(file, encoding);
    Header header =
        DELIMITERS.stream()
            .flatMap(
                delimiter ->
                    csv.firstRows(delimiter, LAST_HEADER_ROW).stream()
                        .map(
                            row ->
                                new Header(
                                    delimiter,
                                    row,
                                    wanted.stream().filter(row.names()::contains).count())))
            .max(
                Comparator.comparingLong(Header::found)
                    .thenComparing(candidate -> -candidate.row().number())
                    .thenComparing(candidate -> candidate.row().cells().size()))
            .orElseThrow(() -> new SetupException(file + " has no rows."));
    List<String> names = header.row().names();
    for (String column : wanted) {
      int count = Collections.frequency(names, column);
      if (count != 1) {
        throw new SetupException(
            file
                + ", row "
                + header.row().number()
                + ": the header has "
                + (count == 0 ? "no" : "more than one")
                + " column "
                + XmlText.quote(column)
                + ", which the template uses; it reads "
                + XmlText.quote(String.join(header.delimiter(), header.row().cells()))
                + ".");
      }
    }
    List<Row> rows = new ArrayList<>(csv.rows(header.delimiter()));
    rows.removeIf(row -> row.number() <= header.row().number() || row.names().equals(names));
    if (rows.isEmpty()) {
      throw new SetupException(file + " has no rows below its header.");
    }
    return new Spreadsheet(names, rows);
  }

  /**
   * A column's name without its letter case, and with one spelling for all that separates words.
   */
  static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h_-]+", "-");
  }

  /** Refuses a row whose cells may have slipped, or a number that the spreadsheet has rounded. */
  String cell(Row row, String column) {
    List<String> cells = row.cells();
    if (cells.size() < width(header) || width(cells) > width(header)) {
      throw Refusal.badRequest(
          "The row has "
              + cells.size()
              + " cells and the header "
              + width(header)
              + "; a cell that holds the separator needs quotes.");
    }
    String value = cells.get(header.indexOf(column));
    if (ROUNDED.matcher(value).matches()) {
      throw Refusal.badRequest(
          column
              + " is "
              + value
              + ", a number that the spreadsheet has rounded; format the column as text.");
    }
    return value;
  }

  /** Whether the cell is neither a yes nor a no. A row that is too short has no such cell. */
  boolean isUnclear(Row row, String column) {
    int at = header.indexOf(column);
    return at < row.cells().size() && YesOrNo.of(row.cells().get(at)) == YesOrNo.NEITHER;
  }

  private static int width(List<String> cells) {
    return IntStream.range(0, cells.size()).filter(i -> !cells.get(i).isEmpty()).max().orElse(-1)
        + 1;
  }
}
