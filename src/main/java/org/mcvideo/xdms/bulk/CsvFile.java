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
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.mcvideo.xdms.bulk.Spreadsheet.Row;
import org.mcvideo.xdms.config.SetupException;
import org.mcvideo.xdms.xml.Encodings;
import org.mcvideo.xdms.xml.XmlException;

/** A file's text, and its rows under any delimiter. Empty rows and padding are dropped. */
record CsvFile(Path file, String text) {
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\h\\uFEFF\\u200B]+|(?<![\\s\\h\\u200B])[\\s\\h\\u200B]++$");

  static CsvFile read(Path file, Optional<Charset> encoding) {
    // macOS splits accents from their letters, and pasted text brings no-break spaces.
    String text =
        Normalizer.normalize(decode(file, encoding), Normalizer.Form.NFC).replace('\u00A0', ' ');
    return new CsvFile(file, text);
  }

  List<Row> rows(String delimiter) {
    List<Row> rows = new ArrayList<>();
    try {
      parse(delimiter, Long.MAX_VALUE, rows);
    } catch (IOException | UncheckedIOException e) {
      throw new SetupException(
          file
              + " is not well-formed CSV; check its quotes: "
              + requireNonNullElse(e.getCause(), e).getMessage()
              + ".",
          e);
    }
    return rows;
  }

  /** Under the wrong delimiter the text may not parse, and what did is then all there is. */
  List<Row> firstRows(String delimiter, int most) {
    List<Row> rows = new ArrayList<>();
    try {
      parse(delimiter, most, rows);
      return rows;
    } catch (IOException | UncheckedIOException e) {
      return rows;
    }
  }

  private void parse(String delimiter, long most, List<Row> rows) throws IOException {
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
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new Row(record.getRecordNumber(), cells));
        }
      }
    }
  }

  private static String decode(Path file, Optional<Charset> encoding) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw SetupException.cannot("read", file, e);
    }
    if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
      throw new SetupException(file + " is a workbook; save it as CSV.");
    }
    Charset named = encoding.orElse(UTF_8);
    try {
      String text = Encodings.text(bytes, named);
      if (CodePages.garbles(named, bytes) && !text.equals(Encodings.text(bytes, UTF_8))) {
        throw new SetupException(
            file + " is in UTF-8, which " + named + " would garble; leave --encoding out.");
      }
      return text;
    } catch (XmlException e) {
      throw new SetupException(
          file
              + ": "
              + e.getMessage()
              + ", or name its code page, as in --encoding windows-1252."
              + (named.equals(UTF_8) && Encodings.wideEncoding(bytes).isEmpty()
                  ? " " + CodePages.preview(bytes)
                  : ""),
          e);
    }
  }
}
