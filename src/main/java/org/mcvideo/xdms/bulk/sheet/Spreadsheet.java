package org.mcvideo.xdms.bulk.sheet;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xml.XmlText;

/**
 * The rows of a CSV file or of a workbook's sheet, below the first that has the wanted columns.
 *
 * @param name the file's, with the sheet's where there are several
 */
public record Spreadsheet(String name, List<String> header, List<Row> rows) {
  static final String ROUNDING =
      "a number that the spreadsheet has rounded; format the column as text";
  private static final List<String> DELIMITERS = List.of(",", ";", "\t", "|");
  private static final int LAST_HEADER_ROW = 50;
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d+)?E\\+\\d\\d");
  private static final Pattern ERROR =
      Pattern.compile(
          "#(N/A|NV|NAME\\?|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|WERT|BEZUG)!)");

  /**
   * A row that may be the header, under a CSV file's delimiter or on a sheet: its {@code place}.
   */
  private record Header(String place, Row row, long found) {
    static Stream<Header> among(String place, List<Row> rows, Set<String> wanted) {
      return rows.stream()
          .limit(LAST_HEADER_ROW)
          .map(
              row ->
                  new Header(
                      place,
                      row,
                      wanted.stream().filter(Set.copyOf(row.names())::contains).count()));
    }
  }

  /** Reads all of it, so that a fault in the file's form shows before anything is stored. */
  public static Spreadsheet read(SheetFile file, Set<String> wanted) {
    return WorkbookCheck.isWorkbook(file.bytes()) ? workbook(file, wanted) : csv(file, wanted);
  }

  private static Spreadsheet csv(SheetFile file, Set<String> wanted) {
    if (file.sheet().isPresent()) {
      throw new SetupException(file.name() + " is no workbook, and so has no sheets to name.");
    }
    CsvFile csv = CsvFile.read(file);
    Header header =
        best(
            file,
            DELIMITERS.stream()
                .flatMap(
                    delimiter ->
                        Header.among(
                            delimiter, csv.firstRows(delimiter, LAST_HEADER_ROW), wanted)));
    requireColumns(file.name(), header.row(), header.place(), wanted);
    return below(file.name(), header.row(), csv.rows(header.place()).stream());
  }

  private static Spreadsheet workbook(SheetFile file, Set<String> wanted) {
    Map<String, List<Row>> sheets = Workbook.read(file);
    List<Header> headers =
        sheets.entrySet().stream()
            .flatMap(sheet -> Header.among(sheet.getKey(), sheet.getValue(), wanted))
            .toList();
    List<String> fitting =
        headers.stream()
            .filter(header -> header.found() == wanted.size())
            .map(Header::place)
            .distinct()
            .toList();
    if (fitting.size() > 1) {
      throw new SetupException(
          file.name()
              + " has the template's columns on several sheets, "
              + listed(fitting.stream())
              + "; name one with --sheet.");
    }
    Header header = best(file, headers.stream());
    String name =
        file.name() + (sheets.size() > 1 ? ", sheet " + XmlText.quote(header.place()) : "");
    requireColumns(name, header.row(), ",", wanted);
    int width = header.row().cells().size();
    List<Row> rows = sheets.getOrDefault(header.place(), List.of());
    if ((long) width * rows.size() > file.room() / Integer.BYTES) {
      throw WorkbookCheck.tooLarge(file);
    }
    return below(name, header.row(), rows.stream().map(row -> row.withWidth(width)));
  }

  private static Header best(SheetFile file, Stream<Header> candidates) {
    return candidates
        .max(
            Comparator.comparingLong(Header::found)
                .thenComparing(candidate -> -candidate.row().number())
                .thenComparing(candidate -> candidate.row().cells().size()))
        .orElseThrow(() -> new SetupException(file.name() + " has no rows."));
  }

  private static void requireColumns(
      String name, Row header, String delimiter, Set<String> wanted) {
    List<String> names = header.names();
    for (String column : wanted) {
      int count = Collections.frequency(names, column);
      if (count != 1) {
        throw new SetupException(
            name
                + ", row "
                + header.number()
                + ": the header has "
                + (count == 0 ? "no" : "more than one")
                + " column "
                + XmlText.quote(column)
                + ", which the template uses; it reads "
                + XmlText.quote(String.join(delimiter, header.cells()))
                + ".");
      }
    }
  }

  private static Spreadsheet below(String name, Row header, Stream<Row> all) {
    List<String> names = header.names();
    List<Row> rows =
        all.filter(row -> row.number() > header.number())
            .filter(row -> !row.isEmpty() && !row.names().equals(names))
            .toList();
    if (rows.isEmpty()) {
      throw new SetupException(name + " has no rows below its header.");
    }
    return new Spreadsheet(name, names, rows);
  }

  static String listed(Stream<String> names) {
    return names.map(XmlText::quote).collect(joining(", "));
  }

  /**
   * A column's name without its letter case, and with one spelling for all that separates words.
   */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h_-]+", "-");
  }

  /** Refuses a row whose cells may have slipped, or a cell that does not hold what was meant. */
  public String cell(Row row, String column) {
    List<String> cells = row.cells();
    if (cells.size() < width(header) || width(cells) > width(header)) {
      throw Refusal.badRequest(
          "The row has "
              + cells.size()
              + " cells and the header "
              + width(header)
              + "; a cell that holds the separator needs quotes.");
    }
    int at = header.indexOf(column);
    String value = cells.get(at);
    String fault = row.faults().get(at);
    if (ROUNDED.matcher(value).matches()) {
      fault = ROUNDING;
    } else if (ERROR.matcher(value).matches()) {
      fault = "the error of a formula; mend it in the spreadsheet";
    }
    if (fault != null) {
      throw Refusal.badRequest(
          column + " is " + (value.isEmpty() ? "" : value + ", ") + fault + ".");
    }
    return value;
  }

  private static int width(List<String> cells) {
    return IntStream.range(0, cells.size()).filter(i -> !cells.get(i).isEmpty()).max().orElse(-1)
        + 1;
  }
}
