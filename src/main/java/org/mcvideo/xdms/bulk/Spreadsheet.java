package org.mcvideo.xdms.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xcap.Refusal;
import org.mcvideo.xdms.xml.Encodings;
import org.mcvideo.xdms.xml.XmlException;
import org.mcvideo.xdms.xml.XmlText;

/** A CSV file as spreadsheets save it. Its header is the first row that has the wanted columns. */
record Spreadsheet(List<String> header, List<Row> rows) {
  private static final List<String> DELIMITERS = List.of(",", ";", "\t", "|");
  private static final int LAST_HEADER_ROW = 50;
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\h\\uFEFF\\u200B]+|(?<![\\s\\h\\u200B])[\\s\\h\\u200B]++$");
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
    // macOS splits accents from their letters, and pasted text brings no-break spaces.
    String text =
        Normalizer.normalize(text(file, encoding), Normalizer.Form.NFC).replace('\u00A0', ' ');
    Header header =
        DELIMITERS.stream()
            .flatMap(
                delimiter ->
                    firstRows(text, delimiter).stream()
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
    List<Row> rows = new ArrayList<>();
    try {
      parse(text, header.delimiter(), Long.MAX_VALUE, rows);
    } catch (IOException | UncheckedIOException e) {
      throw new SetupException(
          file
              + " is not well-formed CSV; check its quotes: "
              + requireNonNullElse(e.getCause(), e).getMessage()
              + ".",
          e);
    }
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

  private static int width(List<String> cells) {
    return IntStream.range(0, cells.size()).filter(i -> !cells.get(i).isEmpty()).max().orElse(-1)
        + 1;
  }

  /** Under the wrong delimiter the text may not parse, and what did is then all there is. */
  private static List<Row> firstRows(String text, String delimiter) {
    List<Row> rows = new ArrayList<>();
    try {
      parse(text, delimiter, LAST_HEADER_ROW, rows);
      return rows;
    } catch (IOException | UncheckedIOException e) {
      return rows;
    }
  }

  private static void parse(String text, String delimiter, long most, List<Row> rows)
      throws IOException {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(!delimiter.equals("\t"))
            .setLenientEof(false)
            .setMaxRows(most)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells =
            record.stream()
                .map(cell -> PADDING.matcher(cell).replaceAll("").replace("\r\n", "\n"))
                .toList();
        if (width(cells) > 0) {
          rows.add(new Row(record.getRecordNumber(), cells));
        }
      }
    }
  }

  private static String text(Path file, Optional<Charset> encoding) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
        throw new SetupException(file + " is a workbook; save it as CSV.");
      }
      return Encodings.text(bytes, encoding.orElse(UTF_8));
    } catch (XmlException e) {
      throw new SetupException(
          file + ": " + e.getMessage() + ", or name its code page, as in --encoding windows-1252.",
          e);
    } catch (IOException e) {
      throw SetupException.cannot("read", file, e);
    }
  }
}
